// Section IV.A: the text on Figs. 3 to 5.
import type { Claim } from "../figures/study.js";
import { LENGTHS_KM, LOADS_TBPS, RATES_GBPS, SINGLE_RATE_DESIGNS } from "./experiments.js";
import { linearClaim } from "./linear.js";
import type { Point, Sample } from "./sample.js";
import { ranging, savingClaim, upTo, within } from "./savings.js";
import { type Estimate, isAbove, meets, verdictOf } from "./verdict.js";
import { shownSpan } from "./wording.js";

const SINGLE: Point = { design: "SMF/SLR" };
const MIXED_FORMATS: Point = { design: "MMF/SLR" };
const MIXED_RATES: Point = { design: "MMF/MLR" };

/** The slices that a point saves over the baseline, at each load. */
function byLoad(sample: Sample, point: Point, baseline: Point): Estimate[] {
  return LOADS_TBPS.map((load_tbps) => sample.saving("slices", { ...point, load_tbps }, baseline));
}

export function fig3Claims(sample: Sample): Claim[] {
  const where = "Fig. 3";
  const [slow, fast] = RATES_GBPS.map((rate_gbps) =>
    LENGTHS_KM.map((link_km) => sample.saving("slices", { ...MIXED_FORMATS, rate_gbps, link_km }, SINGLE)),
  );
  const paying = [slow, fast].map((savings) => LENGTHS_KM.filter((_, index) => savings[index].value > 0));
  const spans = paying.map(
    (km, index) => `${km.length === 0 ? "no length" : `${km[0]} to ${km.at(-1)} km`} at ${RATES_GBPS[index]} Gb/s`,
  );
  return [
    savingClaim(where, "MMF saves spectrum over SMF at 100 Gb/s, on complete traffic.", upTo(14), slow),
    savingClaim(where, "MMF saves spectrum over SMF at 200 Gb/s, on complete traffic.", upTo(10), fast),
    {
      where,
      statement: "MMF saves nothing when links are short, or long.",
      paper: "no saving at either end",
      ours: `a saving only at ${spans.join(", and ")}`,
      rule: `The saving is 0 at ${LENGTHS_KM[0]} km and at ${LENGTHS_KM.at(-1)} km, for both rates.`,
      verdict: verdictOf(...[slow, fast].flatMap((savings) => [savings[0].value === 0, savings.at(-1)?.value === 0])),
    },
  ];
}

export function fig4TrendClaims(sample: Sample): Claim[] {
  const where = "Fig. 4";
  const curves = [90, 150].flatMap((link_km) =>
    RATES_GBPS.flatMap((rate_gbps) => SINGLE_RATE_DESIGNS.map((design) => ({ link_km, rate_gbps, design }))),
  );
  const fits = curves.map((curve) => sample.linearity("slices", curve, "load_tbps", LOADS_TBPS));
  const longer = RATES_GBPS.flatMap((rate_gbps) =>
    LOADS_TBPS.map((load_tbps) =>
      sample.change("slices", { ...MIXED_FORMATS, rate_gbps, load_tbps, link_km: 150 }, { link_km: 90 }),
    ),
  );
  const [short, long] = [90, 150].map((link_km) =>
    byLoad(sample, { ...MIXED_FORMATS, link_km, rate_gbps: 200 }, { rate_gbps: 100 }),
  );
  return [
    linearClaim(where, "Spectrum grows linearly with load.", fits),
    {
      where,
      statement: "With MMF, links of 150 km need more spectrum than links of 90 km.",
      paper: "more",
      ours: `an increase ${shownSpan(longer)}`,
      rule: "The interval lies above 0 at every load and rate.",
      verdict: verdictOf(...longer.map((change) => isAbove(change, 0))),
    },
    {
      where,
      statement: "With MMF at 90 km, 200 Gb/s takes about as much spectrum as 100 Gb/s.",
      paper: "similar",
      ours: `a saving ${shownSpan(short)}`,
      rule: "At every load, the interval meets ±5%, the precision of the paper's means.",
      verdict: verdictOf(...short.map((saving) => meets(saving, -5, 5))),
    },
    {
      where,
      statement: "With MMF at 150 km, 200 Gb/s takes less spectrum than 100 Gb/s.",
      paper: "less",
      ours: `a saving ${shownSpan(long)}`,
      rule: "The interval lies above 0 at every load.",
      verdict: verdictOf(...long.map((saving) => isAbove(saving, 0))),
    },
  ];
}

export function fig4SavingClaims(sample: Sample): Claim[] {
  const where = "Fig. 4";
  const [short, long] = [90, 150].map((link_km) =>
    RATES_GBPS.map((rate_gbps) => byLoad(sample, { ...MIXED_FORMATS, link_km, rate_gbps }, SINGLE)),
  );
  const longs = long.flat();
  return [
    savingClaim(
      where,
      "MMF saves spectrum over SMF at 100 Gb/s. It is judged at 90 km, where it saves more.",
      within(20),
      short[0],
    ),
    savingClaim(where, "MMF saves spectrum over SMF at 200 Gb/s.", upTo(10), [...short[1], ...long[1]]),
    {
      where,
      statement: "MMF saves more on shorter links.",
      paper: "more at 90 km than at 150 km",
      ours: `${shownSpan(short.flat())} at 90 km; ${shownSpan(longs)} at 150 km`,
      rule: "At every load and rate, the interval at 90 km lies above the one at 150 km.",
      verdict: verdictOf(
        ...short
          .flat()
          .map(({ low, high }, index) =>
            low > longs[index].high ? true : high < longs[index].low ? false : undefined,
          ),
      ),
    },
  ];
}

export function fig5Claims(sample: Sample): Claim[] {
  const where = "Fig. 5";
  const overall = byLoad(sample, MIXED_RATES, SINGLE);
  return [
    savingClaim(where, "MMF/SLR saves spectrum over SMF/SLR.", upTo(10), byLoad(sample, MIXED_FORMATS, SINGLE)),
    savingClaim(
      where,
      "MMF/MLR saves spectrum over MMF/SLR.",
      within(5, 10),
      byLoad(sample, MIXED_RATES, MIXED_FORMATS),
    ),
    savingClaim(where, "MMF/MLR saves spectrum over SMF/SLR.", ranging(14, 19), overall),
    savingClaim(
      "Abstract",
      "MMF/MLR saves spectrum over SMF/SLR. It is judged on Fig. 5, which compares the two.",
      upTo(20),
      overall,
    ),
  ];
}
