import { join } from "node:path";
import type { ClaimsTable } from "../figures/report/claims.js";
import { reportHtml, type Subject } from "../figures/report/report.js";
import { checkEditedSpec } from "../figures/saved-spec.js";
import { replaceFiles } from "../formats/atomic.js";
import { expandNames, lookForExperiment, PAPER } from "../study/experiment/find.js";
import { packageVersion } from "../study/package.js";
import { prepareFiles } from "../study/prepare.js";
import { hasResults } from "../study/results/folder.js";
import { loadStudies } from "../study/results/load.js";
import { typicalPlans } from "../study/results/typical-plans.js";
import { runSweeps } from "../study/run-experiments.js";
import { folderFlag } from "./folder-flag.js";
import { hasPapersSettings } from "./report/paper-settings.js";
import { savedPlan } from "./report/saved-plan.js";
import { ProgressBar } from "./sweep/progress-bar.js";
import { note, print, shownPath, userFolder, warn } from "./terminal.js";

export async function run(typed: string[], flags: { out?: string }): Promise<number> {
  const cwd = userFolder();
  const out = folderFlag("--out", flags.out);
  const plans = expandNames(typed).map((name) => savedPlan(name, cwd));
  const names = expandNames(typed).filter((_, index) => plans[index] === undefined);
  const unrun = names.filter((name) => {
    const file = lookForExperiment(name, cwd);
    return file !== undefined && !hasResults(out, file.name);
  });
  let failed = false;
  if (unrun.length > 0) {
    // A misspelt name is refused before anything is solved.
    const others = names.filter((name) => !unrun.includes(name));
    await loadStudies(others, { cwd, out });
    failed = await sweepFirst(unrun, cwd, out);
  }

  const studies = await loadStudies(names, { cwd, out });
  const subjects: Subject[] = [];
  const ofPaper = PAPER.every((name) => names.includes(name));
  for (const study of studies) {
    const onSolve = (): void =>
      note(`${study.kind === "simulation" ? "Simulating a typical run" : "Solving a typical plan"} of ${study.name}.`);
    const asInPaper = ofPaper ? hasPapersSettings(study.name, out) : undefined;
    subjects.push({ study, stale: study.stale, asInPaper, plans: await typicalPlans(study, { cwd, out }, onSolve) });
  }
  subjects.push(...plans.filter((plan) => plan !== undefined));
  const claims = ofPaper ? await claimsTable(out) : undefined;
  const { html, warnings } = await reportHtml(subjects, { out, version: packageVersion(), claims });
  const file = join(out, "report.html");
  replaceFiles(new Map([[file, html]]));
  for (const warning of [...studies.flatMap((study) => study.warnings), ...warnings]) warn(warning);
  print(shownPath(file));
  return failed ? 1 : 0;
}

async function claimsTable(out: string): Promise<ClaimsTable> {
  const { checkClaims, LEGEND } = await import("../claims/claims.js");
  note("Checking the paper's claims.");
  const bar = new ProgressBar();
  const claims = await checkClaims({ out, onProgress: (now) => bar.update(now) }).finally(() => bar.close());
  return { claims, legend: LEGEND };
}

/** Returns whether any replication failed. */
async function sweepFirst(names: readonly string[], cwd: string, out: string): Promise<boolean> {
  const sweeps = await prepareFiles(names, { cwd, out, overrides: new Map() });
  for (const { name } of sweeps) await checkEditedSpec(name, out);
  for (const warning of new Set(sweeps.flatMap((sweep) => sweep.warnings))) warn(warning);
  note(`There are no results yet for ${names.join(", ")}. Running the sweep first.`);
  const bar = new ProgressBar();
  let failed = false;
  try {
    for await (const { result } of runSweeps(sweeps, {
      cwd,
      out,
      write: "csv",
      onProgress: (now) => bar.update(now),
    })) {
      for (const warning of result.warnings) bar.aside(() => warn(`${result.name}: ${warning}`));
      failed ||= result.failures.length > 0;
    }
  } finally {
    bar.close();
  }
  return failed;
}
