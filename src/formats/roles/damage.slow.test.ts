// Whatever happens to a file, reading it gives sound data or an InputError that says where.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../base/errors.js";
import { buildNetwork } from "../../network/topology.js";
import { readDocument } from "../document.js";
import { DEMANDS, EQUIPMENT, EXPERIMENT, MODES, NETWORKS, SERVICES, SNDLIB, TABLES } from "../fixtures/samples.js";
import { inspectNetwork } from "../inspection.js";
import { decodeText } from "../syntax/encoding.js";
import { readBands } from "./bands.js";
import { readCoordinates } from "./coordinates.js";
import { readDemands } from "./demands.js";
import { readModes } from "./modes.js";
import { readNetwork } from "./network.js";
import { readOccupied } from "./occupied.js";
import { readTrace } from "./trace.js";

const RUNS = Number(process.env.FLEXSWEEP_RUNS ?? 400);
const isPositive = (value) => Number.isFinite(value) && value > 0;
const isSound = ({ source, target, gbps, slices }) =>
  source !== "" && target !== "" && (slices === undefined ? isPositive(gbps) : Number.isInteger(slices) && slices > 0);

function checkNetwork(text) {
  const file = readNetwork(text, "file");
  const { nodes, fibres } = buildNetwork(file.topology, { link_km: 1 });
  expect(new Set(nodes).size).toBe(nodes.length);
  expect(new Set(file.topology.links.map(({ id }) => id)).size).toBe(file.topology.links.length);
  expect(inspectNetwork(file).fibres).toBe(fibres.length);
  const joins = ({ source, target }) => nodes.includes(source) && nodes.includes(target);
  const isFibre = (fibre) => joins(fibre) && fibre.source !== fibre.target && (fibre.km === 0 || isPositive(fibre.km));
  expect(fibres.filter((fibre) => !isFibre(fibre))).toEqual([]);
  expect(file.topology.demands.filter((demand) => !(joins(demand) && isSound(demand)))).toEqual([]);
}

function checkDemands(text) {
  expect(readDemands(text, "file").demands.filter((demand) => !isSound(demand))).toEqual([]);
}

function checkModes(text) {
  for (const { format, reach_km, price = 0, watts = 0, osnr_db = 0, ...rest } of readModes(text, "file").modes) {
    expect(Object.values(rest).filter((value) => !isPositive(value))).toEqual([]);
    expect([reach_km, price, watts].every((value) => value >= 0) && Number.isFinite(osnr_db)).toBe(true);
  }
}

const PLAN = readFileSync(new URL("../fixtures/plan-v1.json", import.meta.url), "utf8");

function checkOccupied(text, network = buildNetwork(readNetwork(NETWORKS.CSV, "file").topology)) {
  const isRange = ({ first_slice: first, last_slice: last }) =>
    [first, last].every(Number.isInteger) && first >= 0 && last >= first;
  expect(readOccupied(text, "file", { network }).occupied.filter((range) => !isRange(range))).toEqual([]);
}

function checkCoordinates(text) {
  const { positions } = readCoordinates(text, "file");
  expect(positions.filter(({ x = 0, y = 0 }) => !(Math.abs(x) <= 180 && Math.abs(y) <= 90))).toEqual([]);
}

function checkBands(text) {
  const { bands } = readBands(text, "file");
  expect(bands.filter(({ from_thz, to_thz }) => !(from_thz >= 100 && to_thz > from_thz && to_thz <= 1000))).toEqual([]);
}

function checkTrace(text) {
  const isTimed = ({ arrival, holding }, row, all) =>
    arrival >= (all[row - 1]?.arrival ?? 0) && holding >= 0 && arrival + holding < Infinity;
  expect(readTrace(text, "file").requests.filter((one, row, all) => !(isSound(one) && isTimed(one, row, all)))).toEqual(
    [],
  );
}

/** Whether the bytes were read; false if they were refused as they should be. */
function survives(check, bytes) {
  try {
    check(decodeText(bytes, "file").text);
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.place).toMatch(/^file(:[1-9]\d*)?$/);
    expect(error.message).not.toMatch(/undefined|\[object/);
    return false;
  }
}

const PIECES = [
  ..."\"'<>[]{}(),;:#&*!-.|\\/ \t\n\r\0",
  "",
  "0",
  "-1",
  "1e999",
  "NaN",
  "null",
  "true",
  "__proto__",
  "é",
  "&#0;",
];
const piece = fc.constantFrom(...PIECES);
const at = fc.nat();

/** Each edit works on tokens or on lines, so that most damage gets past the parser and reaches the rules. */
const edit = fc.tuple(fc.constantFrom(/([^\w.]+)/, /(?<=\n)/, ""), at, at, piece, fc.nat(4)).map((drawn) => {
  const [boundary, first, second, text, kind] = drawn;
  const apply = (whole) => {
    const parts = whole.split(boundary);
    const [i, j] = [first % parts.length, second % parts.length];
    if (kind === 4) [parts[i], parts[j]] = [parts[j], parts[i]];
    else parts[i] = ["", text, text + parts[i], parts[j]][kind];
    return parts.join("");
  };
  return { drawn, apply };
});

describe.each([
  ...Object.entries({ ...NETWORKS, ...SNDLIB, ...TABLES }).map(([name, text]) => [name, text, checkNetwork]),
  ...Object.entries(DEMANDS).map(([name, text]) => [`demands as ${name}`, text, checkDemands]),
  ["GNPy services", JSON.stringify(SERVICES, null, 1), checkDemands],
  ["links with risks", "id,source,target,km,srlg,max_fibres\nx,A,B,5,d1|d2,2\ny,B,C,7.5,d2,\n", checkNetwork],
  ["services", "name,source,target,gbps,max_ms,year\nbank,A,B,10,2.5,1\nshop,B,A,40,,0\n", checkDemands],
  ["a trace", "arrival,holding,source,target,gbps\n0.5,2,A,B,100\n1.25,0.1,B,A,40\n", checkTrace],
  ["bands", "band,from_thz,to_thz,noise_figure_db\nC,191.3,196.1,5\nL,186.1,190.9,\n", checkBands],
  ["elastic modes", "format,rate,slices,gbps_per_slice,reach,min_thz\nA,,,25,900,191.4\nB,100,4,,500,\n", checkModes],
  ["bit rates", '{"100":[{"QPSK":{"slots":4,"reach":2300}}],"400":[{"16QAM":{"slots":7,"reach":450}}]}', checkModes],
  ["modes", MODES, checkModes],
  [
    "modes with prices",
    "format,rate,width (GHz),reach,price (EUR),watts,osnr_db,gbd\nA,100,50,900,5,20,12,32\n",
    checkModes,
  ],
  ["GNPy equipment", JSON.stringify(EQUIPMENT, null, 1), checkModes],
  ["occupied slices", "source,target,first_slice,last_slice\nAalen,Brno,0,3\n,,380,390\n", checkOccupied],
  ["occupied frequencies", "source,target,from_thz,to_thz\nBrno,Cádiz,191.4,191.45\n", checkOccupied],
  ["an earlier plan", PLAN, (text) => checkOccupied(text, JSON.parse(PLAN).inputs)],
  ["coordinates", "node,lat,lon\nAsh,47.07,-15.4\nElm,48° 12' N,16° E\n", checkCoordinates],
  ["an experiment", EXPERIMENT, (text) => readDocument(text, "file")],
])("%s", (_, text, check) => {
  const bytes = Buffer.from(text);

  test("cut short", () => {
    const step = Math.ceil(bytes.length / 1000);
    for (let length = 0; length < bytes.length; length += step) survives(check, bytes.subarray(0, length));
    expect(survives(check, bytes)).toBe(true);
  });

  test("edited", () => {
    const outcomes = new Set();
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
        outcomes.add(survives(check, Buffer.from(edits.reduce((damaged, { apply }) => apply(damaged), text))));
      }),
      { seed: 1, numRuns: RUNS },
    );
    expect(outcomes).toEqual(new Set([true, false]));
  });

  test("with bytes changed", () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(at, fc.nat(255)), { minLength: 1, maxLength: 4 }), (changes) => {
        const damaged = Buffer.from(bytes);
        for (const [offset, byte] of changes) damaged[offset % damaged.length] = byte;
        survives(check, damaged);
      }),
      { seed: 1, numRuns: RUNS / 2 },
    );
  });
});

test.each(["GML", "GraphML", "DOT", "node-link JSON", "GNPy", "Net2Plan"])(
  "%s that is cut short is never taken for whole",
  (name) => {
    const text = NETWORKS[name].trimEnd();
    for (let length = 40; length < text.length; length += 7) {
      expect(survives(checkNetwork, Buffer.from(text.slice(0, length)))).toBe(false);
    }
  },
);

test.each([
  [
    "JSON",
    (depth) => `{"links": [{"source": 1, "target": 2}], "a": ${"[".repeat(depth - 1)}${"]".repeat(depth - 1)}}`,
    readNetwork,
  ],
  ["GML", (depth) => NETWORKS.GML + "a [ ".repeat(depth) + "] ".repeat(depth), readNetwork],
  [
    "XML",
    (depth) => NETWORKS.GraphML.replace("<key", `${"<a>".repeat(depth - 1)}${"</a>".repeat(depth - 1)}<key`),
    readNetwork,
  ],
  ["YAML", (depth) => "[".repeat(depth) + "]".repeat(depth), readDocument],
])("%s may nest 100 deep, and no deeper", (_, nested, read) => {
  expect(() => read(nested(100), "file")).not.toThrow();
  for (const depth of [101, 50_000]) expect(() => read(nested(depth), "file")).toThrow("limit of 100 levels");
});
