import { InputError } from "../../base/errors.js";
import { isMapping, listKind, mappingKind } from "../../base/schema/collections.js";
import type { Kind } from "../../base/schema/kind.js";
import { numberKind, spelt, TEXT } from "../../base/schema/scalars.js";
import { DEFAULT_FLOOR_PCT, type StoppingRule } from "../../harness/stopping.js";
import { METRIC_NAMES } from "../../network/metrics.js";

export const DEFAULT_RULE: StoppingRule = {
  min: 30,
  max: 5000,
  confidence: 0.95,
  precision: 0.05,
  metrics: METRIC_NAMES,
};

const REPLICATIONS = numberKind({ min: 1, max: 1_000_000, whole: true });
const FRACTION = numberKind({ above: 0, below: 1 });
const METRICS = listKind(TEXT, "a metric");

/** The names are checked once the experiment's own metrics are known. The usual six come first, in their order. */
const METRIC_LIST: Kind<string[], unknown> = {
  ...METRICS,
  read(raw, name, origin) {
    const named = METRICS.read(raw, name, origin).map((metric) => spelt(metric, METRIC_NAMES) ?? metric);
    return [...new Set([...METRIC_NAMES.filter((metric) => named.includes(metric)), ...named])];
  },
};

const RULE = mappingKind({
  min: {
    kind: REPLICATIONS,
    help: `The fewest replications with a plan that make a point precise. Default: ${DEFAULT_RULE.min}.`,
  },
  max: { kind: REPLICATIONS, help: `The most, precise or not. Default: ${DEFAULT_RULE.max}.` },
  confidence: { kind: FRACTION, help: `The level of every interval. Default: ${DEFAULT_RULE.confidence}.` },
  precision: {
    kind: FRACTION,
    help: `Stop when an interval's half-width is within this share of its mean. Default: ${DEFAULT_RULE.precision}.`,
  },
  metrics: {
    kind: METRIC_LIST,
    help: "The metrics that must reach that precision. Default: the usual six or blocking_pct, and those that the experiment adds.",
  },
  floor_pct: {
    kind: numberKind({ min: 0, max: 100 }),
    help: `A point stops once its blocking is surely below this, in %. Default: ${DEFAULT_FLOOR_PCT}.`,
  },
});

/** The stopping rule; or a number, for just that many replications. */
export const STOPPING_RULE: Kind<StoppingRule, number | Partial<StoppingRule>> = {
  allowed: RULE.allowed,
  schema: { anyOf: [RULE.schema, REPLICATIONS.schema] },
  read(raw, name, origin) {
    if (!isMapping(raw)) {
      const count = REPLICATIONS.read(raw, name, origin);
      return { ...DEFAULT_RULE, min: count, max: count };
    }
    const given = RULE.read(raw, name, origin);
    // A default gives way to the bound that the user did set.
    const min = given.min ?? Math.min(DEFAULT_RULE.min, given.max ?? DEFAULT_RULE.max);
    const max = given.max ?? Math.max(DEFAULT_RULE.max, min);
    if (max < min) throw new InputError(`max (${max}) must be at least min (${min}).`, origin.place("max"));
    return { ...DEFAULT_RULE, ...given, min, max };
  },
};
