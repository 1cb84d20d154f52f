import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { BASIC_PARAMETER_NAMES, defaultText, PARAMETER_NAMES, parameter } from "../parameters/parameters.js";
import { experimentSchemaText } from "./schema.js";

const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), "utf8");

test("experiment.schema.json is current; `npx tsx scripts/schema.ts` writes it", () => {
  expect(read("experiment.schema.json")).toBe(experimentSchemaText());
});

test("docs/parameters.md has every parameter, with its default", () => {
  const rows = read("docs/parameters.md").replaceAll("`", "");
  for (const name of PARAMETER_NAMES) expect(rows).toContain(`| ${name} | ${defaultText(name)} |`);
});

test("docs/parameters.md gives the cap of every basic parameter", () => {
  const rows = read("docs/parameters.md").split("\n");
  for (const name of BASIC_PARAMETER_NAMES.filter((one) => parameter(one).kind.schema.maximum !== undefined)) {
    const cap = parameter(name).kind.schema.maximum.toLocaleString("en-US");
    expect(rows.find((row) => row.startsWith(`| \`${name}\``))).toContain(` ${cap}.`);
  }
});
