// A file's optional columns gain a meaning only when a parameter asks for them.
import type { Request } from "../../formats/source/remarks.js";
import { statesWatts } from "../../network/plan.js";
import type { Mode } from "../../network/problem.js";
import { type Settings, valueIn } from "../parameters/settings.js";
import { rulesIn } from "./cells.js";

export interface ModesInUse {
  readonly modes: readonly Mode[];
  readonly currency?: string;
}

/** What one point needs from its files. */
export function requestsOf(settings: Settings, modes: readonly Mode[] = []): Request[] {
  const byGsnr = valueIn(settings, "reach") === "gsnr";
  const isTuned = byGsnr || valueIn(settings, "bands") !== null;
  const needs: Record<Request, boolean> = {
    price: valueIn(settings, "prices") === "table",
    watts: statesWatts({ parameters: rulesIn(settings), modes }),
    osnr_db: byGsnr,
    gbd: byGsnr,
    tx_osnr_db: byGsnr,
    min_thz: isTuned,
    max_thz: isTuned,
    noise_figure_db: byGsnr,
    reach_km: !byGsnr,
    max_fibres: valueIn(settings, "max_fibres") === "listed",
    pair: valueIn(settings, "max_fibres") !== 1,
    max_ms: valueIn(settings, "max_ms") === "listed",
    year: settings.rollout !== undefined,
    protection: valueIn(settings, "protection") === "listed",
    bidirectional: valueIn(settings, "bidirectional"),
  };
  return (Object.keys(needs) as Request[]).filter((name) => needs[name]);
}

const ON_REQUEST = ["price", "watts", "osnr_db", "gbd", "tx_osnr_db", "min_thz", "max_thz"];

/** Without the columns that no parameter asks for, so that they reach neither a plan nor the journal's keys. */
export function modesInUse({ modes, currency }: ModesInUse, requests: readonly Request[]): ModesInUse {
  const isKept = ([name]: [string, unknown]): boolean =>
    !ON_REQUEST.includes(name) || requests.includes(name as Request);
  const inUse = modes.map((mode) => Object.fromEntries(Object.entries(mode).filter(isKept)) as unknown as Mode);
  return { modes: inUse, currency: requests.includes("price") ? currency : undefined };
}
