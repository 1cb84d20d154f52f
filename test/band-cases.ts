// The reference lines with several bands.
import { readFileSync } from "node:fs";
import { gsnrDb } from "../src/network/gsnr.js";
import { BandLoad } from "../src/network/gsnr-bands.js";
import type { Band } from "../src/network/problem.js";
import { type GsnrCase, gsnrSetting } from "./cases.js";

export interface BandCase extends Omit<GsnrCase, "gsnr_db"> {
  bands: Band[];
  gsnr_db: Record<string, number>;
}

export const BAND_CASES: BandCase[] = readFileSync(new URL("cases/gsnr-bands.jsonl", import.meta.url), "utf8")
  .trim()
  .split(/\r?\n/)
  .map((line) => JSON.parse(line));

/** What flexsweep computes for a line, by band. */
export function bandGsnrDb({ bands, ...reference }: BandCase): number[] {
  const { mode, line } = gsnrSetting({ ...reference, gsnr_db: 0 });
  const load = new BandLoad(bands, mode, line);
  const byLink = reference.links_km.map((km) => load.linkNoises(km));
  return bands.map((_, band) => gsnrDb(Math.log1p(byLink.reduce((sum, noises) => sum + noises[band], 0)), mode));
}
