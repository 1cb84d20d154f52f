// From the parameters of a roll-out to its years.
import { InputError } from "../../base/errors.js";
import type { Demand, Rollout } from "../../network/problem.js";
import { placeIn, type Settings, valueIn } from "../parameters/settings.js";

/** A demand's `year` from this one on is taken for a year of the calendar. */
const FIRST_CALENDAR_YEAR = 1900;

/** Undefined unless the roll-out is incremental. */
export function rolloutIn(settings: Settings): Rollout | undefined {
  if (valueIn(settings, "rollout") !== "incremental") return undefined;
  const years = valueIn(settings, "years");
  if (!Number.isInteger(years)) {
    throw new InputError(
      `years is ${years}, but a roll-out is planned in whole years. Give a whole number, or set rollout to fresh.`,
      placeIn(settings, "years"),
    );
  }
  return {
    years,
    growth_pct: valueIn(settings, "growth_pct"),
    erosion_pct: valueIn(settings, "erosion_pct"),
    discount_pct: valueIn(settings, "discount_pct"),
  };
}

export function checkStartYears(demands: readonly Demand[], settings: Settings): void {
  const dated = demands.filter(({ year = 0 }) => year >= FIRST_CALENDAR_YEAR);
  if (dated.length === 0) return;
  const earliest = dated.reduce((least, { year = 0 }) => Math.min(least, year), Number.POSITIVE_INFINITY);
  throw new InputError(
    `the year ${dated[0].year} looks like a year of the calendar, but a roll-out counts its years from 0. To count from the earliest, take ${earliest} from each: write 0 for ${earliest}, 1 for ${earliest + 1}, and so on.`,
    dated[0].place ?? placeIn(settings, "traffic"),
  );
}
