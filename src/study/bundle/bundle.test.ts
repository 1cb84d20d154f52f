import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { pack, unpack } from "./archive.js";
import { compareTables } from "./compare.js";
import { openBundle } from "./contents.js";

const CONTENTS = {
  version: 1,
  flexsweep: "3",
  name: "a",
  experiment: "study/a.yaml",
  working_folder: "study",
  moved: [],
};
const zipOf = (files, level = 6) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])), { level });
const opened = (bytes) => openBundle(unpack(bytes, "a.zip"), "a.zip");
const bundleOf = (contents, files = {}) =>
  zipOf({ "bundle.json": JSON.stringify({ ...CONTENTS, ...contents }), "study/a.yaml": "", ...files });

describe("an archive", () => {
  test("keeps bytes, names and the executable bit", () => {
    const members = new Map([
      ["study/réseau 1.csv", { bytes: strToU8("a,b"), isExecutable: false }],
      ["study/run", { bytes: strToU8("#!"), isExecutable: true }],
    ]);
    expect([...unpack(pack(members, "a"), "a.zip")]).toEqual(
      [...members].map(([path, member]) => [`a/${path}`, member]),
    );
  });

  test.each(["../a", "study/../../a", "/a", "C:/a", "study\\..\\..\\a", "study//a", "study/.. /a"])(
    "may not hold %s",
    (path) => {
      expect(() => opened(bundleOf({}, { [path]: "" }))).toThrow("can't hold a file called");
    },
  );

  /** The archive of one file, whose directory states another size for it. */
  const stating = (text, size) => {
    const bytes = Buffer.from(zipOf({ a: text }));
    bytes.writeUInt32LE(size, bytes.lastIndexOf("504b0102", undefined, "hex") + 24);
    return bytes;
  };

  test("is refused before a file past the limit is unpacked, and unpacks no more than it states", () => {
    const noise = Array.from({ length: 12_000 }, (_, at) => Math.sin(at)).join();
    expect(() => unpack(stating(noise, 70_000_000), "a.zip")).toThrow("64 MB");
    const sizeOf = () => {
      try {
        return unpack(stating(noise, 10), "a.zip").get("a").bytes.length;
      } catch {
        return 0;
      }
    };
    expect(sizeOf()).toBeLessThanOrEqual(10);
  });

  test.each([
    ["no zip archive", strToU8("a,b\n")],
    ["cut short", bundleOf({}).subarray(0, 150)],
    ["not a bundle", zipOf({ a: "" })],
    ["not valid JSON", zipOf({ "bundle.json": "{" })],
    ["Upgrade flexsweep", bundleOf({ version: 2, name: 5 })],
    ["name", bundleOf({ name: 5 })],
    ["lacks its experiment", bundleOf({ experiment: "study/../../a.yaml" })],
    ["lacks its working folder", bundleOf({ working_folder: "study/.." })],
  ])("is refused with: %s", (words, bytes) => {
    expect(() => opened(bytes)).toThrow(words);
  });
});

describe("tables are compared", () => {
  const differences = (bundled, fresh) =>
    compareTables("t.csv", [bundled, fresh], ["nodes"]).differences.map(({ row, column, fresh }) => [
      row,
      column,
      fresh,
    ]);
  const row = (replication, more) => ({ nodes: "5", replication: `${replication}`, cost: "1.234567891", ...more });

  test("row by row, whichever rows one run lacks", () => {
    expect(differences([row(1), row(2), row(3)], [row(1), row(3, { cost: "" }), row(4)])).toEqual([
      ["nodes 5, replication 2", null, null],
      ["nodes 5, replication 3", "cost", ""],
      ["nodes 5, replication 4", null, "a row"],
    ]);
  });

  test("without times, new columns and the tenth digit, and an empty cell is not 0", () => {
    const bundled = [row(1, { seconds: "1", seconds_low: "1", cards: "" }), row(2, { metric: "seconds" })];
    const fresh = [row(1, { seconds: "2", seconds_low: "2", cards: "0", cost: "1.234567892", added: "1" })];
    expect(differences(bundled, fresh)).toEqual([["nodes 5, replication 1", "cards", "0"]]);
    expect(differences([row(1)], [row(1, { cost: "1.2345679" })])).toHaveLength(1);
  });
});
