// Finds the parameters that a user set, and that change nothing at any point of a run.
import type { Demand } from "../../network/problem.js";
import { type ParameterCells, type ParameterName, parameter } from "../parameters/parameters.js";
import { type Setting, type Settings, valueIn } from "../parameters/settings.js";
import { isSampled, mayDrawItself, type Scenario } from "../scenario.js";
import { isDynamicPoint, STATIC_ONLY } from "./simulation-settings.js";

interface Case {
  readonly names: readonly ParameterName[];
  readonly holds: (scenario: Scenario, settings: Settings) => boolean;
  readonly why: string;
  /** One who sets this parameter may be repeating one row of its sweep, and so is warned only of a swept name. */
  readonly cause?: ParameterName;
}

function everyDemand({ traffic }: Scenario, test: (demand: Demand) => boolean): boolean {
  return traffic.kind === "fixed" && traffic.demands.every(test);
}

/** Where a parameter keeps its cell in the results, but decides nothing. Those without a cell are in cells.ts. */
const CASES: readonly Case[] = [
  {
    names: ["modes", "design", "gamma", "alpha", "prices", "watt_price", "reach"],
    holds: (scenario) => everyDemand(scenario, ({ gbps }) => gbps === undefined),
    why: "every demand is a fixed number of slices, with no mode and no cards.",
  },
  {
    names: ["alpha"],
    holds: ({ rules }) => rules.gamma === 0,
    why: "with gamma 0, cards are free. Set gamma above 0.",
    cause: "gamma",
  },
  {
    names: ["routing"],
    holds: (_, settings) => valueIn(settings, "algorithm") !== "exact",
    why: "algorithms other than exact keep to the k_paths shortest routes.",
  },
  {
    names: ["k_paths", "routing"],
    holds: ({ network: { fibres } }) => new Set(fibres.map(({ source }) => source)).size === fibres.length,
    why: "only one fibre leaves each node, so a demand has one route. For a two-way ring, set directed to false.",
  },
  {
    names: ["k_paths", "routing"],
    holds: (scenario, settings) =>
      valueIn(settings, "protection") === "none" && everyDemand(scenario, ({ route }) => route !== undefined),
    why: "every demand states its own route.",
  },
  {
    names: ["years"],
    holds: (_, settings) => valueIn(settings, "growth_pct") === 0 && settings.rollout === undefined,
    why: "with growth_pct 0, the traffic stays the same.",
    cause: "growth_pct",
  },
  {
    names: ["growth_pct"],
    holds: (_, settings) => valueIn(settings, "years") === 0,
    why: "with years 0, the traffic has not grown yet.",
    cause: "years",
  },
];

export class ParameterEffects {
  readonly #effective = new Set<ParameterName>();
  readonly #warnings = new Map<ParameterName, string>();
  readonly #first = new Map<ParameterName, Setting>();

  /** The warning for a demand of an inline list whose protection is overruled. A file's reader warns of its column. */
  #marked: string | undefined;
  #followsMarks = false;

  note(settings: Settings, cells: ParameterCells, scenario: Scenario): void {
    this.#noteMarks(settings);
    for (const [name, setting] of Object.entries(settings) as [ParameterName, Setting][]) {
      if (this.#effective.has(name)) continue;
      const { appliesTo, default: usual } = parameter(name);
      const first = this.#first.get(name) ?? setting;
      this.#first.set(name, first);
      const warn = (text: string) => this.#warnings.set(name, placed(first.origin.place(), `${name} ${text}`));
      if (cells[name] === null) {
        const isStaticDefault = setting.cell === usual && STATIC_ONLY.includes(name) && isDynamicPoint(settings);
        if (setting.cell !== null && !isStaticDefault) warn(`has no effect here: it applies only to ${appliesTo}.`);
        continue;
      }
      const idle = CASES.find(({ names, holds }) => names.includes(name) && holds(scenario, settings));
      const isExpected = setting.cell === usual || (idle?.cause !== undefined && idle.cause in settings);
      if (idle === undefined) this.#effective.add(name);
      else if (setting.cell !== first.cell) warn(`is swept to no effect: ${idle.why}`);
      else if (!isExpected && !this.#warnings.has(name)) warn(`has no effect here: ${idle.why}`);
    }
  }

  warnings(): string[] {
    const idle = [...this.#warnings].filter(([name]) => !this.#effective.has(name)).map(([, warning]) => warning);
    return this.#marked === undefined || this.#followsMarks ? idle : [...idle, this.#marked];
  }

  #noteMarks(settings: Settings): void {
    const [traffic, protection] = [valueIn(settings, "traffic"), valueIn(settings, "protection")];
    this.#followsMarks ||= protection === "listed";
    if (!Array.isArray(traffic) || this.#followsMarks || this.#marked !== undefined) return;
    const index = traffic.findIndex((demand) => demand.protection === (protection === "none"));
    if (index < 0) return;
    const place = settings.traffic?.origin.place(index) ?? `demand ${index + 1}`;
    this.#marked = `${place}: a demand's protection has no effect here. To follow it, set protection to listed.`;
  }
}

/**
 * Warns of the settings of the random draws that the user `changed`, if nothing in the scenarios is random. It is for
 * flags and files only, since a program passes its seed and replications whatever the traffic is.
 */
export function drawWarnings(
  scenarios: readonly Scenario[],
  changed: Readonly<Record<string, boolean>>,
  placeOf: (name: string) => string | undefined,
): string[] {
  if (scenarios.some((scenario) => isSampled(scenario) || mayDrawItself(scenario))) return [];
  return Object.keys(changed)
    .filter((name) => changed[name])
    .map((name) =>
      placed(
        placeOf(name),
        `${name} has no effect here: it applies only to random traffic, and to your own algorithm.`,
      ),
    );
}

function placed(place: string | undefined, text: string): string {
  return place === undefined ? text : `${place}: ${text}`;
}
