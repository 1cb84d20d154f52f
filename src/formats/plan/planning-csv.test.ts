import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { PROTECTED_PLAN } from "../../../test/protected-plan.js";
import { worstCutGbps } from "../../network/cuts.js";
import { isSolved } from "../../network/plan.js";
import { solve } from "../../study/solve.js";
import { readOwnCsv } from "../csv.js";
import { planTables } from "./planning-csv.js";

const fileOf = (name, plan = PROTECTED_PLAN) => new Map(planTables(plan)).get(name);
const linesOf = (name, plan?) => fileOf(name, plan).trimEnd().split("\n");

test("each end of a lightpath is a transceiver, with half of its price and watts", () => {
  expect(linesOf("equipment.csv")).toEqual([
    "node,format,rate_gbps,transceivers,regenerating,price,currency,watts",
    "A,16QAM,400,2,0,16,EUR,80",
    "A,QPSK,200,2,0,10,EUR,50",
    "B,16QAM,400,1,0,8,EUR,40",
    "C,16QAM,400,1,0,8,EUR,40",
    "C,QPSK,200,2,0,10,EUR,50",
    "D,16QAM,400,2,2,16,EUR,80",
  ]);
});

test("under the paper's prices too, the list adds up to the plan's totals", async () => {
  const options = fc.record({
    seed: fc.integer({ min: 1, max: 1000 }),
    gamma: fc.constantFrom(0, 0.05, 0.7),
    alpha: fc.constantFrom(1, 1.1, 1.9),
  });
  const addsUp = fc.asyncProperty(options, async (drawn) => {
    const plan = await solve({ ...drawn, load_tbps: 1, design: "MMF/MLR", adjacency: "relaxed" });
    if (!isSolved(plan)) expect.fail(plan.reason);
    const rows = readOwnCsv(fileOf("equipment.csv", plan));
    const sum = (column: string) => rows.reduce((total, row) => total + Number(row[column]), 0);
    expect(Object.keys(rows[0])).toEqual(["node", "format", "rate_gbps", "transceivers", "price"]);
    expect([sum("transceivers"), sum("price")]).toEqual([
      2 * plan.lightpaths.length,
      expect.closeTo(plan.card_cost, 6),
    ]);
  });
  await fc.assert(addsUp, { seed: 1, numRuns: 15 });
});

test("blocked demands are listed with their ends and rates", () => {
  expect(fileOf("blocked.csv")).toBe("demand,source,target,gbps\n2,B,C,4000\n");
});

test("the loads of the links tell working, backup and occupied slices apart", () => {
  expect(linesOf("link-loads.csv")).toEqual([
    "link,source,target,km,fibres,slices,working,backup,occupied,occupied_slices",
    "1,A,B,300,2,12,10,0,2,0..1",
    "2,B,C,300,2,6,6,0,0,",
    "3,C,D,400,2,4,0,4,0,",
    "4,D,A,500,2,4,0,4,0,",
  ]);
});

test("the bill has every part of the cost", () => {
  expect(linesOf("bill-of-materials.csv")).toEqual([
    "kind,part,count,unit,unit_price,total,currency",
    "transceivers,16QAM at 400 Gb/s,6,transceiver,8,48,EUR",
    "transceivers,QPSK at 200 Gb/s,4,transceiver,5,20,EUR",
    "power,Power,340,W,0.1,34,EUR",
    "spectrum,Width of the band,12,slice,2,24,EUR",
  ]);
});

test("a service has its route, delay, lightpaths and backup, joined from the segments", () => {
  expect(linesOf("services.csv").slice(1)).toEqual([
    "1,A,C,400,served,A > B > C,1 > 2,600,3,1 2,A > D > C,4 > 3,900,4.5,3 4,",
    "2,B,C,4000,blocked,,,,,,,,,,,",
    "3,A,B,400,served,A > B,1,300,1.5,5,,,,,,",
  ]);
});

describe("with ids, and a duct that holds links 1 and 4", () => {
  const { inputs } = PROTECTED_PLAN;
  const fibres = inputs.fibres.map((fibre) => ("14".includes(fibre.link) ? { ...fibre, srlg: ["duct"] } : fibre));
  const demands = inputs.demands.map((demand, at) => ({ ...demand, id: ["bank", "big", "=cloud"][at] }));
  const plan = { ...PROTECTED_PLAN, inputs: { ...inputs, fibres, demands } };

  test("a cut loses what has no backup, and what has its backup in the same group or node", () => {
    expect(linesOf("cuts.csv", plan)).toEqual([
      "kind,name,source,target,lost_gbps,ending_gbps,lost_demands,demands,demand_ids",
      "srlg,duct,,,800,,2,1 3,bank | =cloud",
      "node,A,,,800,800,2,1 3,bank | =cloud",
      "link,1,A,B,400,,1,3,'=cloud",
      "node,B,,,400,400,1,3,'=cloud",
      "node,C,,,400,400,1,1,bank",
      "link,2,B,C,0,,0,,",
      "link,3,C,D,0,,0,,",
      "link,4,D,A,0,,0,,",
      "node,D,,,0,0,0,,",
    ]);
    expect([worstCutGbps(plan), worstCutGbps(PROTECTED_PLAN)]).toEqual([800, 400]);
  });

  test("every table that names a demand has its id", () => {
    expect(linesOf("blocked.csv", plan)).toEqual(["demand,id,source,target,gbps", "2,big,B,C,4000"]);
    expect(linesOf("services.csv", plan)[1]).toMatch(/^1,bank,A,C,/);
    expect(linesOf("lightpaths.csv", plan)[1]).toMatch(/,bank$/);
  });
});

test("a lightpath in a second band and pair has its true slot, and the upgrades are billed", () => {
  const bands = [
    { band: "C", from_thz: 191.3, to_thz: 191.4 },
    { band: "L", from_thz: 186.1, to_thz: 186.15 },
  ];
  const { inputs, lightpaths } = PROTECTED_PLAN;
  const onLink = { link: "1", source: "A", target: "B", pair: 2 };
  const plan = {
    ...PROTECTED_PLAN,
    inputs: { ...inputs, bands, parameters: { ...inputs.parameters, max_fibres: 2, span_km: 80 } },
    lightpaths: [{ ...lightpaths[4], band: "L", pairs: [2] }],
    upgrades: [
      { ...onLink, cost: 600 },
      { ...onLink, band: "L", cost: 20 },
    ],
  };
  // Slices 8 to 11 are the whole L band, whose centre is 6,975 GHz below 193.1 THz.
  expect(readOwnCsv(fileOf("lightpaths.csv", plan))).toMatchObject([{ n: "-1116", centre_thz: "186.125", pairs: "2" }]);
  expect(linesOf("bill-by-site.csv", plan).slice(-2)).toEqual([
    "A – B,1,Further fibre pair,300,km,2,600,EUR",
    "A – B,1,Band L,4,span,5,20,EUR",
  ]);
  expect(linesOf("link-loads.csv", plan).slice(1, 3)).toEqual(["1,A,B,300,2,4,4,0,0,,2", "1,A,B,300,2,2,0,0,2,0..1,1"]);
});
