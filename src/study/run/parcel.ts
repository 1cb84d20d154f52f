import type { Scenario } from "../scenario.js";
import { digest } from "./digest.js";
import type { Task } from "./executor.js";

export const PART_KINDS = ["rules", "network", "modes", "traffic"] as const satisfies readonly (keyof Scenario)[];
export type PartKind = (typeof PART_KINDS)[number];
export type Part = Scenario[PartKind];

/** A batch as it travels. It names the parts of its scenarios by digest, so that each part is sent only once. */
export interface Parcel {
  readonly scenarios: readonly Readonly<Record<PartKind, string>>[];
  readonly tasks: readonly (readonly [scenario: number, seed: number, replication: number])[];
}

function mapParts<From, To>(whole: Readonly<Record<PartKind, From>>, map: (part: From) => To): Record<PartKind, To> {
  return Object.fromEntries(PART_KINDS.map((kind) => [kind, map(whole[kind])])) as Record<PartKind, To>;
}

/** Packs a batch, with those of its parts that are not in `sent`, and adds them to `sent`. */
export function pack(batch: readonly Task[], sent: Set<string>): { parcel: Parcel; parts: Map<string, Part> } {
  const parts = new Map<string, Part>();
  const name = (part: Part): string => {
    const id = digest(part);
    if (!sent.has(id)) parts.set(id, part);
    sent.add(id);
    return id;
  };
  const indices = new Map<Scenario, number>();
  const tasks = batch.map(({ scenario, seed, replication }) => {
    if (!indices.has(scenario)) indices.set(scenario, indices.size);
    return [indices.get(scenario) as number, seed, replication] as const;
  });
  return { parcel: { scenarios: [...indices.keys()].map((scenario) => mapParts(scenario, name)), tasks }, parts };
}

export function unpack(parcel: Parcel, parts: ReadonlyMap<string, Part>): Task[] {
  const scenarios = parcel.scenarios.map((ids) => mapParts(ids, (id) => parts.get(id)) as Scenario);
  return parcel.tasks.map(([index, seed, replication]) => ({ scenario: scenarios[index], seed, replication }));
}

/** A receiver forgets its parts once it holds this many, or a sweep over lengths would fill its memory. */
export const MOST_PARTS_KEPT = 512;
