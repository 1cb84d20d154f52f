import { type ClaimOptions, checkClaims, checkSavings, LEGEND } from "../claims/claims.js";
import type { Claim } from "../figures/study.js";
import { RUN_OPTIONS } from "../study/options.js";
import { folderFlag } from "./folder-flag.js";
import { ProgressBar } from "./sweep/progress-bar.js";
import { folded, print } from "./terminal.js";

const VERDICTS: Claim["verdict"][] = ["holds", "holds in part", "does not hold", "undecided"];

export async function run(_args: string[], flags: { out?: string; json?: boolean; jobs?: string }): Promise<number> {
  const out = folderFlag("--out", flags.out);
  const { jobs } = RUN_OPTIONS.read({ jobs: flags.jobs }, "the flags", { folder: ".", place: () => "--jobs" });
  const bar = new ProgressBar();
  const claims = await checkClaims({ out, jobs, onProgress: (progress) => bar.update(progress) }).finally(() =>
    bar.close(),
  );
  print(
    flags.json
      ? JSON.stringify(claims, null, 2)
      : [...claims.map(claimText), tally(claims), folded("", LEGEND)].join("\n\n"),
  );
  return 0;
}

const STANDINGS: readonly [Claim["verdict"], string][] = [
  ["holds", "Reproduced"],
  ["holds in part", "Reproduced only as a share of the better design"],
  ["does not hold", "Not reproduced"],
];

/** Says which of the paper's savings the finished figures reproduce. */
export async function showSavings(options: ClaimOptions): Promise<void> {
  const claims = await checkSavings(options);
  print("The paper's savings. Brackets hold 95% intervals, and `flexsweep claims` gives every claim with its rule.");
  for (const [standing, heading] of STANDINGS) {
    const listed = claims.filter(({ verdict }) => verdict === standing);
    if (listed.length > 0) print(`${heading}:`);
    for (const { where, statement, paper, ours } of listed) {
      print(folded("  - ", `${where}: ${statement} The paper has ${paper}, and flexsweep ${ours}.`));
    }
  }
}

function claimText({ where, statement, paper, ours, rule, verdict }: Claim): string {
  const lines = Object.entries({ claim: statement, paper, ours, rule }).map(([name, text]) =>
    folded(`  ${name.padEnd(7)}`, text),
  );
  return [`${where}: ${verdict}`, ...lines].join("\n");
}

function tally(claims: readonly Claim[]): string {
  const counts = VERDICTS.map((verdict) => `${verdict}: ${claims.filter((claim) => claim.verdict === verdict).length}`);
  return `${claims.length} claims of Popescu et al. (2013). ${counts.join(", ")}.`;
}
