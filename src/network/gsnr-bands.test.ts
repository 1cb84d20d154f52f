import { expect, test } from "vitest";
import { BAND_CASES, bandGsnrDb } from "../../test/band-cases.js";
import { BAND_TABLES } from "./bands.js";
import { gsnrWarnings } from "./gsnr-bands.js";

test("the 24 reference lines with bands agree within 0.001 dB", () => {
  expect(BAND_CASES).toHaveLength(24);
  for (const reference of BAND_CASES) {
    const found = bandGsnrDb(reference);
    for (const [at, { band }] of reference.bands.entries())
      expect(Math.abs(found[at] - reference.gsnr_db[band])).toBeLessThan(0.001);
  }
});

test("a band that is narrower than the mode, and a power past the model's range, give no signal", () => {
  const narrow = [...BAND_TABLES.get("C"), { band: "thin", from_thz: 197, to_thz: 197.025 }];
  const [inC, inThin] = bandGsnrDb({ ...BAND_CASES[0], bands: narrow });
  expect(inC).toBeCloseTo(BAND_CASES[0].gsnr_db.C, 3);
  expect(inThin).toBe(-Infinity);
  for (const db of bandGsnrDb({ ...BAND_CASES[1], launch_dbm: 50 })) expect(db).toBeLessThan(-50);
});

test("a GSNR above the C band draws a warning that points to bands", () => {
  const plan = (top, more = {}) => ({
    inputs: { parameters: { reach: "gsnr" }, ...more },
    lightpaths: [{ gsnr_db: 20, assigned: [top - 1, top] }],
  });
  expect(gsnrWarnings(plan(383))).toEqual([]);
  expect(gsnrWarnings(plan(384))[0]).toMatch(/1 lightpath .* reaches 196.1125 THz. Set bands/);
  expect(gsnrWarnings(plan(384, { bands: BAND_TABLES.get("C+L") }))).toEqual([]);
});
