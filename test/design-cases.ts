// The reference cases with risks, delay limits, grooming, bands and fibres, as problems.
import { readFileSync } from "node:fs";
import type { Band, Problem, Rules } from "../src/network/problem.js";
import { type PlanningCase, planningProblem } from "./cases.js";

export interface DesignCase extends Omit<PlanningCase, "links"> {
  links: [source: string, target: string, km: number, srlg: string[]][];
  bands?: { band: string; slices: number }[];
}

export const DESIGN_CASES: DesignCase[] = readFileSync(new URL("cases/design.jsonl", import.meta.url), "utf8")
  .trim()
  .split(/\r?\n/)
  .map((line) => JSON.parse(line));

/** The cases give a band by its number of slices alone. Here the bands lie 1 THz apart. */
function bandsOf(bands: NonNullable<DesignCase["bands"]>): Band[] {
  return bands.map(({ band, slices }, index) => ({ band, from_thz: 192 + index, to_thz: 192 + index + slices / 80 }));
}

export function designProblem({ links, bands, ...reference }: DesignCase, rules: Partial<Rules> = {}): Problem {
  const max_slices = bands?.reduce((sum, { slices }) => sum + slices, 0) ?? reference.max_slices ?? null;
  const problem = planningProblem(
    { ...reference, max_slices, links: links.map(([source, target, km]) => [source, target, km]) },
    rules,
  );
  const fibres = problem.fibres.map((fibre) => {
    const srlg = links[Number(fibre.link) - 1][3];
    return srlg.length > 0 ? { ...fibre, srlg } : fibre;
  });
  return { ...problem, fibres, ...(bands && { bands: bandsOf(bands) }) };
}
