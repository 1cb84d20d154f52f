// How close the GSNR is to GNPy's, and what it costs to take each link's own worst channel.
import { max } from "simple-statistics";
import { gsnrDb, linkNoise } from "../../src/network/gsnr.js";
import { BAND_CASES, bandGsnrDb } from "../../test/band-cases.js";
import { GSNR_CASES, gsnrSetting } from "../../test/cases.js";
import { worstChannelDb } from "../../test/gn-model.js";
import type { Finding } from "./finding.js";

export async function benchPhysics(): Promise<Finding[]> {
  const differences = GSNR_CASES.map((reference) => {
    const { mode, line } = gsnrSetting(reference);
    const found = gsnrDb(
      reference.links_km.reduce((sum, km) => sum + linkNoise(km, mode, line), 0),
      mode,
    );
    return { gnpy: Math.abs(found - reference.gsnr_db), route: worstChannelDb(reference.links_km, mode, line) - found };
  });
  const fromGnpy = max(differences.map(({ gnpy }) => gnpy));
  const withBands = max(
    BAND_CASES.flatMap((reference) =>
      bandGsnrDb(reference).map((db, at) => Math.abs(db - reference.gsnr_db[reference.bands[at].band])),
    ),
  );
  return [
    {
      name: `GSNR by band of ${BAND_CASES.length} reference lines`,
      measured: `within ${withBands.toFixed(4)} dB`,
      target: "within 0.01 dB",
      met: withBands <= 0.01,
    },
    {
      name: `GSNR of ${GSNR_CASES.length} reference lines against GNPy`,
      measured: `within ${fromGnpy.toFixed(4)} dB`,
      target: "within 0.02 dB",
      met: fromGnpy <= 0.02,
    },
    {
      name: "The sum over links against the route's worst channel",
      measured: `at most ${max(differences.map(({ route }) => route)).toFixed(4)} dB lower`,
    },
  ];
}
