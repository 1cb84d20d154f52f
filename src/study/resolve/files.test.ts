import { join } from "node:path";
import { expect, test } from "vitest";
import { tempFolder } from "../../../test/flexsweep.js";
import { readSetting } from "../parameters/settings.js";
import { poseProblem, type Scenario } from "../scenario.js";
import { Resolver } from "./resolve.js";

const folder = tempFolder({
  "links.csv": "source,target,km\nA,B,100\nB,C,100\nC,A,100\n",
  "bare.csv": "De,Para\nA,B\n",
  "nodes.csv": "name,lat,lon\nA,0,0\nB,0,1\n",
  "demands.csv": "source,target,gbps,protection\nA,B,100,1+1\nB,C,100,\n",
  "shared.csv": "source,target,gbps,protection\nA,B,100,shared\n",
  "modes.csv": "format,rate,slices,reach,price (EUR),watts\nX,100,4,900,5,20\nY,200,4,300,8,30\n",
  "gap.csv": "format,rate,slices,reach,price\nX,100,4,900,5\nY,200,4,300,\n",
  "negative.csv": "format,rate,slices,reach,price\nX,100,4,900,-5\n",
  "plain.csv": "format,rate,slices,reach\nX,100,4,900\n",
  "osnr.csv": "format,rate,slices,osnr_db,gbd\nX,100,4,12,32\n",
  "busy.csv": "source,target,first_slice,last_slice\nA,B,0,3\n",
});

/** The problem of the last point, and the warnings on them all. */
async function resolved(...points) {
  const resolver = new Resolver();
  let scenario: Scenario;
  for (const point of points) {
    const given = Object.entries({ network: "links.csv", ...point });
    const settings = given.map(([name, raw]) => [name, readSetting(name, raw, { folder, place: () => name })]);
    ({ scenario } = await resolver.resolve(Object.fromEntries(settings)));
  }
  return { ...poseProblem(scenario, 1, 1), warnings: resolver.warnings() };
}

test("prices and watts that no parameter asks for stay out of the problem, and are named", async () => {
  const { modes, currency, warnings } = await resolved({ modes: "modes.csv" });
  expect(modes[0]).toStrictEqual({ format: "X", rate_gbps: 100, slices: 4, reach_km: 900, cards: 1, card_gbps: 100 });
  expect(currency).toBeUndefined();
  expect(warnings).toEqual([
    'modes.csv:1: "price (EUR)" is not used. It counts only with prices: table.',
    'modes.csv:1: "watts" is not used. It counts only with a watt_price above 0.',
  ]);
});

test("one point that asks for a column is enough", async () => {
  expect(await resolved({ modes: "modes.csv" }, { modes: "modes.csv", prices: "table" })).toMatchObject({
    modes: [{ price: 5, watts: 20 }, { price: 8 }],
    currency: "EUR",
    warnings: [],
  });
});

test.each([
  [{ modes: "gap.csv" }, { prices: "table" }, /^gap.csv:3: price is empty/],
  [{ modes: "negative.csv" }, { prices: "table" }, /^negative.csv:2: .*negative/],
  [{ modes: "plain.csv" }, { prices: "table" }, /^plain.csv:1: no column for price/],
  [{ modes: "plain.csv" }, { watt_price: 1 }, /^plain.csv:1: no column for watts/],
  [{ modes: "plain.csv" }, { reach: "gsnr" }, /^plain.csv:1: no column for osnr_db/],
  [{ modes: "osnr.csv", reach: "gsnr" }, { reach: "table" }, /^osnr.csv:1: no column for reach_km/],
  [{ traffic: "shared.csv" }, { protection: "listed" }, /^shared.csv:2: "protection" is "shared"/],
])("%j is read, but not with %j", async (files, more, message) => {
  await resolved(files);
  await expect(resolved({ ...files, ...more })).rejects.toThrow(message);
});

test("the column protection counts only with protection: listed", async () => {
  expect(await resolved({ traffic: "demands.csv", protection: "listed" })).toMatchObject({
    demands: [{ protection: true }, { protection: false }],
    warnings: [],
  });
  const { demands, warnings } = await resolved({ traffic: "demands.csv" });
  expect(demands[0]).not.toHaveProperty("protection");
  expect(warnings).toEqual([expect.stringMatching(/^demands.csv:2: "protection" is not used/)]);
});

test("occupied spectrum reaches the problem", async () => {
  expect((await resolved({ occupied: join(folder, "busy.csv") })).occupied).toEqual([
    { link: "1", source: "A", target: "B", first_slice: 0, last_slice: 3 },
    { link: "1", source: "B", target: "A", first_slice: 0, last_slice: 3 },
  ]);
});

test("columns and coordinates complete a network, and a heading that no file has is named", async () => {
  const { fibres, warnings } = await resolved({
    network: "bare.csv",
    coordinates: "nodes.csv",
    columns: "source=De,target=Para,gbps=Taxa",
  });
  // A degree of the equator.
  expect(fibres[0].km).toBeCloseTo((2 * Math.PI * 6371) / 360, 2);
  expect(warnings).toEqual(['columns: "gbps=Taxa" is not used: no file has that heading or key.']);
});
