// plan.json: a plan with everything that is needed to check it.
import { InputError } from "../base/errors.js";
import { checkLimit } from "../base/limits.js";
import { compareNames } from "../base/names.js";
import type { Certificate } from "../network/certificate.js";
import type { Plan } from "../network/plan.js";
import type { Topology } from "../network/topology.js";
import { shapeFault } from "../verify/shape.js";
import { parsingBudget } from "./syntax/budget.js";
import { parseJson } from "./syntax/json.js";

/** More lists and objects than the largest file could hold, if it were a plan. */
const MOST_CONTAINERS = 3_000_000;

/** Where the nodes of a plan's map stand. */
export type Coordinates = Pick<Topology, "geographic" | "sites">;

/** A plan as its file has it. */
export type SavedPlan = Plan & { readonly coordinates?: Coordinates };

/** The lines of the file: the totals and any extras first, then a line to each fibre, mode, demand and lightpath. */
export function* planJsonLines(plan: SavedPlan, extras: object = {}): Generator<string> {
  const { version, status, inputs, lightpaths, warnings, coordinates, certificate, ...totals } = plan as SavedPlan & {
    certificate?: Certificate;
  };
  const { parameters, nodes, fibres, modes, occupied, demands, ...others } = inputs;
  yield "{";
  yield* fieldLines("  ", { version, status, ...totals, ...extras, warnings });
  yield '  "inputs": {';
  yield* fieldLines("    ", { parameters, ...others, nodes });
  yield* listLines("    ", "fibres", fibres, ",");
  yield* listLines("    ", "modes", modes, ",");
  if (occupied !== undefined) yield* listLines("    ", "occupied", occupied, ",");
  yield* listLines("    ", "demands", demands, "");
  yield "  },";
  // Nobody reads these by eye, so each takes one line however long it is.
  yield* fieldLines("  ", { coordinates, certificate });
  yield* listLines("  ", "lightpaths", lightpaths, "");
  yield "}";
}

function* fieldLines(indent: string, fields: object): Generator<string> {
  for (const [key, value] of Object.entries(fields)) {
    if (value !== undefined) yield `${indent}"${key}": ${JSON.stringify(value)},`;
  }
}

/** The places of the nodes that have one. Undefined if none has, or if the value is of another shape. */
export function coordinatesIn(value: unknown): Coordinates | undefined {
  const { geographic, sites } = (value ?? {}) as Partial<Coordinates>;
  const placed = (Array.isArray(sites) ? sites : [])
    .filter((site) => typeof site?.name === "string" && Number.isFinite(site.x) && Number.isFinite(site.y))
    .map(({ name, x, y }) => ({ name, x, y }))
    .sort((a, b) => compareNames(a.name, b.name));
  return placed.length === 0 ? undefined : { geographic: geographic === true, sites: placed };
}

function* listLines(indent: string, key: string, items: readonly object[], after: string): Generator<string> {
  if (items.length === 0) return yield `${indent}"${key}": []${after}`;
  yield `${indent}"${key}": [`;
  for (const [index, item] of items.entries())
    yield `${indent}  ${JSON.stringify(item)}${index + 1 < items.length ? "," : ""}`;
  yield `${indent}]${after}`;
}

/** The plan in a file, with every field of the right kind. Whether it is a valid plan is for `verify` to say. */
export function readPlan(text: string, file: string): SavedPlan {
  if (text.trim() === "") throw new InputError("this file is empty.", file);
  if (!/^\s*[{[]/.test(text)) {
    throw new InputError("this is not a plan. Give the plan.json that `flexsweep solve --out` writes.", file);
  }
  const closed = checkNesting(text, file);
  let plan: SavedPlan;
  try {
    plan = JSON.parse(text);
  } catch (error) {
    throw syntaxError(text, file, closed, error as Error);
  }
  const fault = shapeFault(plan);
  if (fault !== undefined) throw new InputError(fault, file);
  return plan;
}

/** Holds the limits before `JSON.parse` fills memory. Returns whether all that the text opens is closed again. */
function checkNesting(text: string, file: string): boolean {
  const spend = parsingBudget(file, MOST_CONTAINERS);
  let depth = 0;
  let inText = false;
  for (let at = 0; at < text.length; at++) {
    const letter = text[at];
    if (letter === '"') inText = !inText;
    else if (inText) at += letter === "\\" ? 1 : 0;
    else if (letter === "}" || letter === "]") depth--;
    else if (letter === "{" || letter === "[") {
      checkLimit("nesting", ++depth, file);
      spend(1);
    }
  }
  return depth <= 0 && !inText;
}

function syntaxError(text: string, file: string, closed: boolean, { message }: Error): InputError {
  const position = Number(/at position (\d+)/.exec(message)?.[1] ?? Number.NaN);
  const atEnd = position >= text.trimEnd().length || /end of JSON/.test(message);
  if (!closed && atEnd) {
    return new InputError(
      "this file is cut short: it ends in the middle of the plan. Copy it or solve it again.",
      file,
    );
  }
  // JSON.parse seldom says where the fault is, and the project's own parser does.
  try {
    parseJson(text, file);
  } catch (error) {
    if (error instanceof InputError && error.place !== file) return error;
  }
  const place = Number.isNaN(position) ? file : `${file}:${text.slice(0, position).split("\n").length}`;
  return new InputError("this is not valid JSON. If it was edited, look for a stray comma, comment or word.", place);
}
