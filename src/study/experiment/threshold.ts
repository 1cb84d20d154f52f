import { InputError } from "../../base/errors.js";
import { mappingKind } from "../../base/schema/collections.js";
import type { Kind, Origin } from "../../base/schema/kind.js";
import { choiceKind, NUMBER, TEXT } from "../../base/schema/scalars.js";
import { PARAMETER_NAMES, type ParameterName, parameter } from "../parameters/parameters.js";
import { isAlgorithmSetting } from "../parameters/values/algorithm-settings.js";
import type { Grid } from "./grid.js";

/** It has exactly one of `value` and `saving_pct`. */
export interface ThresholdRequest {
  readonly parameter: ParameterName;
  readonly metric: string;
  readonly value?: number;
  readonly saving_pct?: number;
}

const DECLARED = choiceKind(PARAMETER_NAMES.filter((name) => parameter(name).kind.numeric));

const NUMERIC_PARAMETER: Kind<ParameterName> = {
  allowed: DECLARED.allowed,
  schema: { anyOf: [DECLARED.schema, { type: "string", pattern: "^settings\\." }] },
  read: (raw, name, origin) =>
    typeof raw === "string" && isAlgorithmSetting(raw) ? raw : DECLARED.read(raw, name, origin),
};

const FIELDS = mappingKind({
  parameter: {
    kind: NUMERIC_PARAMETER,
    help: "The swept number whose least value is sought.",
  },
  metric: { kind: TEXT, help: "The metric that must reach the level." },
  value: { kind: NUMBER, help: "The level of the metric's mean." },
  saving_pct: { kind: NUMBER, help: "In place of value: the level of the metric's saving over the baseline, in %." },
});

export const THRESHOLD: Kind<ThresholdRequest> = {
  allowed: FIELDS.allowed,
  schema: { ...FIELDS.schema, required: ["parameter", "metric"] },
  read(raw, name, origin) {
    const { parameter, metric, ...level } = FIELDS.read(raw, name, origin);
    if (parameter === undefined || metric === undefined || Object.keys(level).length !== 1) {
      throw new InputError(
        "a threshold needs parameter, metric, and one of value and saving_pct, as in { parameter: years, metric: slices, value: 384 }.",
        origin.place(),
      );
    }
    return { parameter, metric, ...level };
  },
};

interface Swept {
  readonly grids: readonly Grid[];
}

/** The threshold that a run searches for. `run` is the `written` experiment with its overrides, which may rule one out. */
export function searchedThreshold(
  written: Swept & { readonly threshold?: ThresholdRequest; readonly baseline?: object; readonly origin: Origin },
  run: Swept,
  hasSavings: boolean,
): { threshold?: ThresholdRequest; warnings: string[] } {
  const { threshold, origin } = written;
  if (threshold === undefined) return { warnings: [] };
  const { parameter: name, saving_pct } = threshold;
  const sweeps = ({ grids }: Swept): boolean => {
    const cells = grids.flatMap((grid) => grid.get(name) ?? []).map(({ cell }) => cell);
    return new Set(cells.filter((cell) => typeof cell === "number")).size > 1;
  };
  if (!sweeps(written) && !sweeps(run)) {
    throw new InputError(
      `the threshold is sought between the swept values of ${name}. List two or more under \`sweep:\`.`,
      origin.place("threshold", "parameter"),
    );
  }
  if (saving_pct !== undefined && written.baseline === undefined) {
    throw new InputError(
      "a threshold on saving_pct needs a baseline to compare with, such as baseline: { design: SMF/SLR }.",
      origin.place("threshold", "saving_pct"),
    );
  }
  if (sweeps(run) && (saving_pct === undefined || hasSavings)) return { threshold, warnings: [] };
  return {
    warnings: [`no threshold is sought: this run ${sweeps(run) ? "has no savings" : `doesn't sweep ${name}`}.`],
  };
}
