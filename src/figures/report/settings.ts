// The settings of a study or a plan, under the names that an experiment file or a flag gives them.
import type { Problem } from "../../network/problem.js";
import type { Dimension } from "../chart/dimension.js";
import { type Content, tag } from "../markup.js";
import type { Study } from "../study.js";

const MOST_VALUES = 12;

const entry = (name: Content, value: Content): Content => [tag("dt", {}, name), tag("dd", {}, value)];
const code = (name: string): Content => tag("code", {}, name);

function pairs(values: object): Content {
  return Object.entries(values)
    .filter(([, value]) => value !== null)
    .map(([name, value], index) => [index > 0 && "; ", code(name), `\u00a0=\u00a0${value}`]);
}

export function studySettings(study: Study, swept: readonly Dimension[]): Content {
  return [
    tag("h3", {}, "Settings"),
    tag(
      "dl",
      {},
      swept.map((dimension, index) =>
        entry(index === 0 && "Swept", [code(dimension.name), " = ", valuesOf(dimension)]),
      ),
      study.baseline && entry("Baseline", pairs(study.baseline)),
      entry("Fixed", pairs(study.settings)),
      entry("Seed", study.seed),
    ),
  ];
}

export function planSettings({ parameters, bands, rollout }: Problem): Content {
  const inForce = {
    ...parameters,
    ...(parameters.prices === "table" && { gamma: null, alpha: null }),
    ...(bands && { max_slices: null, bands: bands.map(({ band }) => band).join("+") }),
    ...(rollout && { rollout: "incremental", ...rollout }),
  };
  return [tag("h3", {}, "Settings"), tag("p", { class: "note" }, pairs(inForce))];
}

function valuesOf({ values, numeric }: Dimension): string {
  const names = values.map((value) => value || "none");
  if (!numeric || names.length <= MOST_VALUES) return names.join(", ");
  return `${names.slice(0, 3).join(", ")}, …, ${names.at(-1)} (${names.length} values)`;
}
