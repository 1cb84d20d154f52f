import { andList, counted } from "../../base/wording.js";
import { type Content, tag } from "../markup.js";
import type { Claim } from "../study.js";
import { folded, list } from "./elements.js";
import type { Part } from "./part.js";

const VERDICTS: Record<Claim["verdict"], { readonly sign: string; readonly plural: string }> = {
  holds: { sign: "✓", plural: "hold" },
  "holds in part": { sign: "≈", plural: "hold in part" },
  "does not hold": { sign: "✕", plural: "do not hold" },
  undecided: { sign: "?", plural: "are undecided" },
};

export interface ClaimsTable {
  readonly claims: readonly Claim[];
  readonly legend: string;
}

/** The claims of each verdict that occurs, under words such as "5 do not hold". */
function byVerdict(claims: readonly Claim[]): { verdict: string; words: string; own: Claim[] }[] {
  return Object.entries(VERDICTS).flatMap(([verdict, { plural }]) => {
    const own = claims.filter((claim) => claim.verdict === verdict);
    const verb = own.length > 1 ? plural : verdict.replace("undecided", "is undecided");
    return own.length === 0 ? [] : { verdict, words: `${own.length} ${verb}`, own };
  });
}

/** For the top of the page: the claims that fall short, and folded away, those that hold. */
export function verdictsInBrief({ claims }: ClaimsTable): Content {
  const entry = (claim: Claim): Content => [
    tag("a", { href: `#claim-${claims.indexOf(claim) + 1}` }, claim.where),
    `: ${claim.statement}`,
    // A claim of a saving can fail on its size alone, which its statement doesn't give.
    claim.verdict !== "holds" && claim.paper.includes("%") && tag("small", {}, `Paper: ${claim.paper}`),
    claim.verdict !== "holds" && claim.paper.includes("%") && tag("small", {}, `Computed: ${claim.ours}`),
  ];
  const groups = byVerdict(claims).map(({ verdict, words, own }) => {
    const [heading, entries] = [`${VERDICTS[own[0].verdict].sign} ${words}`, list(own.map(entry))];
    return verdict === "holds" ? folded(heading, entries) : [tag("h3", {}, heading), entries];
  });
  return tag("div", { class: "verdicts" }, groups.reverse());
}

/** For figures that have the names of the paper's, but not their settings or their spec. */
export function editedCopies(names: readonly string[]): string {
  const what =
    names.length === 1
      ? "is an edited copy, and not the paper's figure"
      : "are edited copies, and not the paper's figures";
  return `Here ${andList(names)} ${what}. The claims are checked with the paper's own settings.`;
}

export function claimsPart({ claims, legend }: ClaimsTable): Part {
  const head = ["Where", "Claim", "Paper", "Computed", "Verdict"].map((heading) =>
    tag("th", { scope: "col" }, heading),
  );
  const rows = claims.map(({ where, statement, rule, paper, ours, verdict }, index) =>
    tag(
      "tr",
      { id: `claim-${index + 1}` },
      tag("th", { scope: "row" }, where),
      tag("td", {}, statement, tag("small", {}, `Rule: ${rule}`)),
      tag("td", { "data-heading": "Paper" }, paper),
      tag("td", { "data-heading": "Computed" }, ours),
      tag("td", { "data-heading": "Verdict", class: "verdict" }, `${VERDICTS[verdict].sign} ${verdict}`),
    ),
  );
  const tally = andList(byVerdict(claims).map(({ words }) => words));
  return {
    id: "claims",
    title: "The paper's claims",
    finding: `Of ${counted(claims.length, "checkable claim")} in the paper of Popescu et al. (doi:10.1364/JOCN.5.001275), ${tally}.`,
    blocks: [
      tag("p", { class: "note" }, legend),
      tag("table", { class: "claims" }, tag("thead", {}, tag("tr", {}, head)), tag("tbody", {}, rows)),
      [tag("h3", {}, "To repeat it"), tag("pre", {}, "flexsweep claims")],
    ],
  };
}
