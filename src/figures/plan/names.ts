// The names of a plan's demands, links and upgrades, as its readers see them.
import { counted, grouped } from "../../base/wording.js";
import type { Cut } from "../../network/cuts.js";
import type { Upgrade } from "../../network/plan.js";
import type { Demand, Problem } from "../../network/problem.js";

/** The id that the user gave a demand, or else its number, counted from 1. */
export function demandId(number: number, { demands }: Problem): string {
  return demands[number - 1].id ?? String(number);
}

/** "Ayr → Bath, 400 Gb/s" */
export function trafficName({ source, target, gbps, slices }: Demand): string {
  const size = gbps === undefined ? counted(slices, "slice") : `${Number(gbps.toPrecision(6))} Gb/s`;
  return `${source} → ${target}, ${size}`;
}

/** "demand 3", or "demands bank-1, bank-2 and 5 more" */
export function demandList(numbers: readonly number[], inputs: Problem, most = 5): string {
  const shown = numbers.length > most + 1 ? numbers.slice(0, most) : numbers;
  const more = numbers.length > shown.length ? ` and ${grouped(numbers.length - shown.length)} more` : "";
  return `demand${numbers.length === 1 ? "" : "s"} ${shown.map((number) => demandId(number, inputs)).join(", ")}${more}`;
}

/** "link 3 (Ayr – Bath)" */
export function linkName({ link, source, target }: Pick<Upgrade, "link" | "source" | "target">): string {
  return `link ${link} (${source} – ${target})`;
}

export function cutName({ kind, name, fibre }: Cut): string {
  return fibre === undefined ? `${kind === "node" ? "node" : "risk group"} ${name}` : linkName(fibre);
}

/** "fibre pair 2", "band L" or "band L on pair 2" */
export function upgradeName({ pair, band }: Upgrade): string {
  return band === undefined ? `fibre pair ${pair}` : `band ${band}${pair > 1 ? ` on pair ${pair}` : ""}`;
}
