import { InputError } from "../../base/errors.js";
import { checkLimit } from "../../base/limits.js";

export function checkedSlices(slices: number, place: string): number {
  if (!Number.isInteger(slices) || slices < 0)
    throw new InputError(`slices is ${slices}. It must be a whole number.`, place);
  checkLimit("slices", slices, place);
  return slices;
}
