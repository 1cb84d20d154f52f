import { expect, test } from "vitest";
import { writeCsv } from "../csv.js";
import { on, withoutPlaces } from "../fixtures/reading.js";
import { readTrace } from "./trace.js";

const HEADER = "arrival,holding,source,target,gbps\n";
const REQUESTS = [
  { arrival: 0.5, holding: 2, source: "A", target: "B", gbps: 100 },
  { arrival: 0.5, holding: 0.25, source: "B", target: "A", gbps: 40 },
];

test.each([
  `${HEADER}0.5,2,A,B,100\n0.5,0.25,B,A,40`,
  "Run 7\n\nFrom;To;Rate (Mb/s);Arrival time (s);Holding time (s)\nA;B;100000;0,5;2\nB;A;40000;0,5;0,25",
  "# time duration src dst bitrate\n5e-1 2 A B 100G\n0.5 .25 B A 40G",
  JSON.stringify(REQUESTS),
])("%j is read", (text) => {
  const { requests, warnings } = readTrace(text, "t");
  expect(withoutPlaces(requests)).toEqual(REQUESTS);
  expect(warnings).toEqual([]);
});

test("with no header, the columns are in the usual order, and a warning says so", () => {
  const { requests, warnings } = readTrace("0.5 2 A B 100\n0.5 0.25 B A 40", "t");
  expect(withoutPlaces(requests)).toEqual(REQUESTS);
  expect(warnings).toEqual([expect.stringMatching(/^t:1: there is no header/)]);
});

test("a simulation's own table is read exactly, and its decisions are passed over", () => {
  const request = { arrival: 0.1 + 0.2, holding: 1e-7 / 3, source: "=A", target: "#7", gbps: 37 };
  const row = { request: 1, ...request, warmup: false, blocked: false, taken_route: "=A > #7", widths: 3 };
  const { requests, warnings } = readTrace(writeCsv(Object.keys(row), [row]), "t", on(["=A", "#7"]));
  expect(withoutPlaces(requests)).toEqual([request]);
  expect(warnings).toEqual([]);
});

test.each([
  [`${HEADER}2,1,A,B,100\n1,1,A,B,100`, /^t:3: the trace is out of order/],
  [`${HEADER}-1,1,A,B,100`, /^t:2: .*can't be negative/],
  [`${HEADER}1,-1,A,B,100`, /^t:2: .*can't be negative/],
  [JSON.stringify([{ ...REQUESTS[0], holding: -1 }]), /can't be negative/],
  [`${HEADER}1,,A,B,100`, /^t:2: holding is empty/],
  [`${HEADER}1,1,A,B,0`, /^t:2: this request's size is 0/],
  [HEADER, /holds no requests/],
  ["source,target,gbps\nA,B,100", /no column for arrival and holding/],
  ["arrival (s),holding (min),source,target,gbps\n1,1,A,B,100", /different units/],
])("refuses %j", (text, message) => {
  expect(() => readTrace(text, "t")).toThrow(message);
});
