// Compares modes by where in the spectrum they may lie. A mode that is narrower and cheaper than another makes that one
// needless only if it can take its place.
import type { Starts } from "../network/bands.js";
import type { PricedMode, Split } from "./candidate.js";

/** Joins the copies of a mode that reach on a route, each in its own band. The copies must follow one another. */
export function joinBands(copies: readonly PricedMode[]): PricedMode[] {
  const modes: PricedMode[] = [];
  for (const copy of copies) {
    const last = modes.at(-1);
    if (last?.starts === undefined || copy.starts === undefined || last.mode !== copy.mode) modes.push(copy);
    else modes[modes.length - 1] = { ...last, starts: [...last.starts, ...copy.starts] };
  }
  return modes;
}

/** Whether `a`, which is no wider, can lie inside any slot that `b` takes. */
export function fitsInSlotOf(a: PricedMode, b: PricedMode): boolean {
  return coversEach(a.starts, b.starts, ([low, high], [from, to]) => low <= from + b.width - a.width && high >= to);
}

/** Whether `a` can lie on every part of any slot that `b` takes. */
export function fitsAllOverSlotOf(a: PricedMode, b: PricedMode): boolean {
  return coversEach(a.starts, b.starts, ([low, high], [from, to]) => low <= from && high + a.width >= to + b.width);
}

/** Whether the lightpaths by which split `a` differs from `b` can lie in the same parts of the spectrum as those of `b`. */
export function isAsFree(a: Split, b: Split): boolean {
  if (a.modes.every(({ starts }) => starts === undefined)) return true;
  const others = [...b.modes];
  const own = a.modes.filter((mode) => !others.includes(mode) || others.splice(others.indexOf(mode), 1).length === 0);
  return own.every((mode) => others.every((other) => isAsFreeMode(mode, other)));
}

/** A band limits a slot's edges, and a tuning range its centre. At each end, either may be what the two modes share. */
function isAsFreeMode(a: PricedMode, b: PricedMode): boolean {
  const wider = a.width - b.width;
  return coversEach(
    a.starts,
    b.starts,
    ([low, high], [from, to]) =>
      (low <= from || low + wider / 2 <= from + 0.5) && (high + wider >= to || high + wider / 2 >= to - 0.5),
  );
}

/** Whether `a` reaches into each range of `b`, and so into each of its bands. Undefined stands for all slices. */
export function meetsEach(a: readonly Starts[] | undefined, b: readonly Starts[] | undefined): boolean {
  return coversEach(a, b, ([low, high], [from, to]) => low <= to && from <= high);
}

/** The splits that a short list must keep: for each range in which a mode may lie, the first that lies wholly there. */
export function firstInEachRange(list: readonly Split[]): Split[] {
  const ranges = new Set(list.flatMap(({ modes }) => [...new Set(modes)].flatMap(({ starts = [] }) => starts)));
  return [...ranges].flatMap(
    (range) => list.find(({ modes }) => modes.every(({ starts }) => meetsEach(starts, [range]))) ?? [],
  );
}

function coversEach(
  a: readonly Starts[] | undefined,
  b: readonly Starts[] | undefined,
  covers: (own: Starts, other: Starts) => boolean,
): boolean {
  return a === undefined || (b?.every((other) => a.some((own) => covers(own, other))) ?? false);
}
