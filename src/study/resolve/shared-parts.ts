// The parts of scenarios that the points of one run have in common. Each is made once, and held once in memory.
import { InputError } from "../../base/errors.js";
import { grouped } from "../../base/wording.js";
import type { ParameterCells, ParameterName } from "../parameters/parameters.js";
import { placeIn, type Settings } from "../parameters/settings.js";

/** Fibres and demands that one sweep may hold in memory, over all of its distinct networks and demand lists. */
const MOST_HELD = 4_000_000;

export class SharedParts {
  readonly #shared = new Map<string, unknown>();
  #held = 0;

  hold(count: number, settings: Settings): void {
    this.#held += count;
    if (this.#held <= MOST_HELD) return;
    throw new InputError(
      `the sweep's distinct networks and demand lists pass the limit of ${grouped(MOST_HELD)} fibres and demands in all. Split it.`,
      placeIn(settings, "link_km", "length_scale", "demand_scale", "nodes", "network"),
    );
  }

  once<T>(key: string, make: () => T): T {
    if (!this.#shared.has(key)) this.#shared.set(key, make());
    return this.#shared.get(key) as T;
  }
}

/** Equal for the points that agree in these parameters. */
export function keyOf(purpose: string, cells: ParameterCells, names: readonly ParameterName[]): string {
  return names.reduce((key, name) => `${key}\0${cells[name]}`, purpose);
}
