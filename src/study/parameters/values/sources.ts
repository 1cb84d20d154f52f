// Values that say where a network, a mode table or the traffic comes from.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { InputError } from "../../../base/errors.js";
import { checkLimit } from "../../../base/limits.js";
import { mappingKind } from "../../../base/schema/collections.js";
import { type Kind, type Origin, refusal, within } from "../../../base/schema/kind.js";
import { numberKind, SWITCH, spelt, TEXT } from "../../../base/schema/scalars.js";
import { nodeName } from "../../../formats/node-name.js";
import type { Demand } from "../../../network/problem.js";
import { ALGORITHMS } from "../../../network/rules.js";
import { PACKAGE_FOLDER } from "../../package.js";
import { isFileAt } from "../../paths.js";

export interface FileSource {
  readonly path: string;
  readonly typed: string;
  /** The names that need no file, for when this one turns out to be one of them misspelt. */
  readonly builtIn: readonly string[];
  /** Present where the value is a list of files. Its `path` and `typed` then only name the list. */
  readonly parts?: readonly FileSource[];
}

export function isFile(value: unknown): value is FileSource {
  return typeof value === "object" && value !== null && "path" in value && "builtIn" in value;
}

/** Any path, without losing an editor's completion of the built-in names. */
type Path = string & Record<never, never>;

/** The package's examples can be named from any folder, as its experiments can. The user's own come first. */
function locate(typed: string, folder: string): string {
  const own = resolve(folder, typed);
  if (!/^examples\/(\w+\/)?[^/\\]+$/.test(typed) || existsSync(own)) return own;
  const shipped = resolve(PACKAGE_FOLDER, typed);
  return existsSync(shipped) ? shipped : own;
}

/** The built-in names that a file can't take. A user's file with any other comes first, since older studies may name one. */
const RESERVED: readonly string[] = [
  ...ALGORITHMS,
  "ring",
  "nsfnet",
  "paper",
  "long-haul",
  "openroadm",
  "random",
  "complete",
];

export function sourceKind<const Name extends string>(
  builtIn: readonly Name[],
  allowed: string,
): Kind<Name | FileSource, Name | Path> {
  return {
    allowed,
    schema: builtIn.length === 0 ? { type: "string" } : { anyOf: [{ enum: builtIn }, { type: "string" }] },
    read(raw, name, origin) {
      if (typeof raw !== "string" || raw.trim() === "" || raw.includes("\0")) throw refusal(raw, name, allowed, origin);
      const named = raw.includes("/") ? undefined : spelt(raw, builtIn);
      const path = locate(raw, origin.folder);
      const isBuiltIn = named !== undefined && (RESERVED.includes(named) || !isFileAt(path));
      return isBuiltIn ? named : { path, typed: raw, builtIn };
    },
  };
}

const METRIC_FILE = sourceKind([], "a metric's name, or a .js, .mjs, .ts or .py file of metrics");

/** A metric's name has no dot and no slash, and a file's has one. */
export const METRIC_SOURCE: Kind<string | FileSource> = {
  allowed: METRIC_FILE.allowed,
  schema: METRIC_FILE.schema,
  read(raw, name, origin) {
    const file = METRIC_FILE.read(raw, name, origin);
    return /[./\\]/.test(file.typed) ? file : file.typed;
  },
};

type NodeName = string | number;

/** A demand of an inline list: traffic of `gbps`, or one slot of a fixed number of `slices`. */
export type ListedDemand = {
  readonly source: NodeName;
  readonly target: NodeName;
  readonly route?: readonly NodeName[];
  /** Whether it needs a backup route, with `protection: listed`. */
  readonly protection?: boolean;
  /** What the outputs call it. */
  readonly id?: string | number;
  readonly name?: string | number;
  /** Its longest one-way delay, with `max_ms: listed`. */
  readonly max_ms?: number;
  /** The year in which it starts, with `rollout`. */
  readonly year?: number;
} & ({ readonly gbps: number } | { readonly slices: number });

/** Spelt as a network file's names are, so that the two can be compared. */
export const NODE: Kind<string> = { ...TEXT, read: (raw, name, origin) => nodeName(TEXT.read(raw, name, origin)) };

const ROUTE: Kind<string[]> = {
  allowed: "a list of node names, such as [1, 2, 3]",
  schema: { type: "array", items: TEXT.schema, minItems: 2 },
  read(raw, name, origin) {
    if (!Array.isArray(raw) || raw.length < 2) throw refusal(raw, name, this.allowed, origin, "");
    return Array.from(raw, (node, index) => NODE.read(node, "a node's name", within(origin, index)));
  },
};

const DEMAND = mappingKind({
  source: { kind: NODE, help: "The node where the demand starts." },
  target: { kind: NODE, help: "The node where it ends." },
  gbps: { kind: numberKind({ above: 0 }), help: "Its rate in Gb/s." },
  slices: {
    kind: numberKind({ min: 1, whole: true }),
    help: "In place of gbps: a fixed width, with no mode or cards.",
  },
  route: { kind: ROUTE, help: "The nodes that it must follow, its ends included." },
  protection: { kind: SWITCH, help: "Whether it needs a backup route, with protection: listed." },
  id: { kind: TEXT, help: "What the outputs call it." },
  name: { kind: TEXT, help: "The same as id." },
  max_ms: { kind: numberKind({ above: 0 }), help: "Its longest one-way delay, with max_ms: listed." },
  year: { kind: numberKind({ min: 0, whole: true }), help: "The year in which it starts, with rollout." },
});

function readDemand(raw: unknown, number: number, list: Origin): Demand {
  const place = (...path: (string | number)[]): string => list.place(number - 1, ...path) ?? `demand ${number}`;
  const {
    source,
    target,
    gbps,
    slices,
    name,
    id = name,
    ...rules
  } = DEMAND.read(raw, "a demand", {
    ...within(list, number - 1),
    place,
  });
  if (source === undefined || target === undefined) {
    throw new InputError(`a demand needs a ${source === undefined ? "source" : "target"}.`, place());
  }
  let demand: Demand;
  if (gbps !== undefined && slices === undefined) demand = { source, target, gbps };
  else if (slices !== undefined && gbps === undefined) demand = { source, target, slices };
  else throw new InputError("a demand needs gbps or slices, and not both.", place());
  if (name !== undefined && id !== name) throw new InputError("a demand takes an id or a name, not both.", place());
  return { ...(id !== undefined && { id }), ...demand, ...rules };
}

/** A flag gives a list of demands as JSON, so that any row of a sweep can be repeated with `solve`. */
export function isJsonList(text: string): boolean {
  return /^\s*\[\s*\{/.test(text);
}

export function parseJson(text: string, name: string, example: string, origin: Origin): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw refusal(text, name, `JSON such as ${example}`, origin, "");
  }
}

const NAMED_TRAFFIC = sourceKind(["random", "complete"], "random, complete, a demand file, or a list of demands");

export const TRAFFIC: Kind<
  "random" | "complete" | FileSource | readonly Demand[],
  "random" | "complete" | Path | readonly ListedDemand[]
> = {
  allowed: NAMED_TRAFFIC.allowed,
  schema: {
    anyOf: [
      NAMED_TRAFFIC.schema,
      { type: "array", minItems: 1, items: { ...DEMAND.schema, required: ["source", "target"] } },
    ],
  },
  read(typed, name, origin) {
    const example = '[{"source":1,"target":3,"gbps":200}]';
    const raw = typeof typed === "string" && isJsonList(typed) ? parseJson(typed, name, example, origin) : typed;
    if (!Array.isArray(raw) || raw.length === 0 || typeof raw[0] === "string") {
      return NAMED_TRAFFIC.read(raw, name, origin);
    }
    checkLimit("demands", raw.length, origin.place() ?? name);
    return Array.from(raw, (demand, index) => readDemand(demand, index + 1, origin));
  },
};
