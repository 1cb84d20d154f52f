import { expect, test } from "vitest";
import { BAND_CASES } from "../../../../test/band-cases.js";
import { gsnrSetting, linkNetwork, problemOn } from "../../../../test/cases.js";
import { gsnrOf } from "../../../../test/signal.js";
import { withDefaults } from "../../../network/problem.js";
import { Graph } from "../graph.js";
import { Physics } from "./reach.js";

test.each(BAND_CASES)("the GSNR of reference line %# agrees in each band", ({ bands, gsnr_db, ...reference }) => {
  const { mode, line } = gsnrSetting(reference);
  const links = reference.links_km.map((km, at) => [at + 1, at + 2, km]);
  const bare = problemOn(linkNetwork(links, true), { demands: [] });
  const problem = { ...bare, bands, parameters: withDefaults({ ...bare.parameters, ...line }) };
  const physics = new Physics(new Graph(problem, problem.parameters), problem.parameters, bands);
  for (const [index, { band }] of bands.entries()) {
    expect(physics.gsnrDb(Uint16Array.from(links.keys()), mode, index)).toBeCloseTo(gsnr_db[band], 3);
    // Brute force has a model of its own, which is slow with many channels.
    if (mode.slices > 9) expect(gsnrOf(problem, problem.fibres, mode, index)).toBeCloseTo(gsnr_db[band], 3);
  }
});
