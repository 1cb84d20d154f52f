// A range of frequencies in two columns, as bands, occupied spectrum and tuning ranges have it.

import { InputError } from "../../base/errors.js";
import type { Column } from "../source/headings.js";
import { words } from "../source/headings.js";
import { FREQUENCY } from "../units.js";

const [LOW, HIGH] = ["first start from low lower min", "last end to high upper max stop"].map(words);
const NM_TIMES_THZ = 299_792.458;

/** The headings of a range's edge: `first slot`, `slot start`, and so on. */
export function edgeNames(edge: "low" | "high", nouns: string): string[] {
  return (edge === "low" ? LOW : HIGH).flatMap((word) => words(nouns).flatMap((noun) => [word + noun, noun + word]));
}

export function frequencyColumn<Name extends string>(name: Name, edge: "low" | "high"): Column & { name: Name } {
  const synonyms = edgeNames(edge, "frequency freq f wavelength lambda edge tuning");
  return { name, synonyms, withUnit: edge === "low" ? LOW : HIGH, measure: FREQUENCY };
}

/** A value of the measure `FREQUENCY`, in THz. One that is no optical frequency is refused. */
export function inThz(value: number, name: string, place: string): number {
  const thz = value < 0 ? NM_TIMES_THZ / -value : value;
  if (thz >= 100 && thz <= 1000) return thz;
  const unit = value > 100_000 && value < 1e6 ? "GHz" : value > 1000 && value < 2000 ? "nm" : undefined;
  const cure = `${unit ? `If it is in ${unit}, say so` : "Name any other unit"} in the heading: ${name.replace("_thz", "")} (${unit ?? "GHz"}).`;
  throw new InputError(
    `${name} is ${Math.abs(value)} ${value < 0 ? "nm" : "THz"}, which is no optical frequency, such as 193.1 THz. ${cure}`,
    place,
  );
}

/** The lower and the upper edge in THz. Wavelengths may come in either order, since the shorter is the upper edge. */
export function rangeInThz(from: number, to: number, place: string): [low: number, high: number] {
  const [low, high] = [inThz(from, "from_thz", place), inThz(to, "to_thz", place)];
  if (from < 0 && to < 0 && high < low) return [high, low];
  if (low < high) return [low, high];
  throw new InputError(`to_thz (${high}) must be above from_thz (${low}).`, place);
}
