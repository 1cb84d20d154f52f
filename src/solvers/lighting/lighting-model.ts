// The variables that say what a plan lights. Every model with upgrades has them.
import type { Model, Term, Variable } from "../milp/model.js";
import type { Capacity, Lighting } from "./capacity.js";

export interface LightingVariables {
  /** By option. */
  readonly counts: readonly Variable[];
  readonly cost: readonly Term[];
  read(values: ArrayLike<number>): Lighting;
}

/** Σ factor · (the option's count) ≥ total, for every plan. */
export interface LightingInequality {
  readonly terms: readonly (readonly [factor: number, option: number])[];
  readonly total: number;
}

export interface LightingLimits {
  readonly needs?: readonly LightingInequality[];
  readonly least?: Lighting;
  /** No band from this one up is lit. */
  readonly bands: number;
  /** Whether the plan must light something that costs. */
  readonly lightsSomething?: boolean;
}

/** `price` turns an upgrade's price into the model's coefficient. */
export function addLighting(
  model: Model,
  capacity: Capacity,
  { least = capacity.nothing, bands, lightsSomething, needs = [] }: LightingLimits,
  price: (price: number) => number,
): LightingVariables {
  const { options } = capacity;
  const label = (at: number): string => {
    const { kind, band } = options[at];
    return `link${kind.link + 1}_pair${kind.pairs[0] + 1}_band${band + 1}`;
  };
  const counts = options.map(({ kind, band }, at) =>
    model.variable(
      () => `lit_${label(at)}`,
      band < bands ? { lower: least[at], upper: kind.pairs.length } : { upper: 0 },
    ),
  );
  for (const [at, { band, parent }] of options.entries()) {
    if (band === 0 || band >= bands || options[parent].isFree) continue;
    const terms: Term[] = [
      [1, counts[at]],
      [-1, counts[parent]],
    ];
    model.atMost(() => `needs_pair_${label(at)}`, terms, 0);
  }
  for (const { terms, total } of needs) {
    // A tiny factor is rounded up, so that HiGHS keeps it.
    const row = terms.map(
      ([factor, option]): Term => [factor > 0 ? Math.max(1e-7, Math.min(1, factor / total)) : 0, counts[option]],
    );
    model.atLeast(() => "", row, 1);
  }
  const priced = [...options.keys()].filter((at) => options[at].price > 0);
  if (lightsSomething)
    model.atLeast(
      () => "lights_something",
      priced.map((at): Term => [1, counts[at]]),
      1,
    );
  return {
    counts,
    cost: priced.map((at): Term => [price(options[at].price), counts[at]]),
    read: (values) => counts.map((variable) => values[variable]),
  };
}
