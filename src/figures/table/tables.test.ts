import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { tempFolder } from "../../../test/flexsweep.js";
import { lacks } from "../../../test/redis.js";
import { blocking, DYNAMIC, INFEASIBLE, madeStudy } from "../../../test/studies.js";
import { latexTable } from "./latex.js";
import { markdownTable } from "./markdown.js";
import { pivotTables } from "./pivot.js";
import { tablesOf } from "./tables.js";
import { textTable } from "./text.js";

const STUDY = madeStudy(
  { link_km: [90, 3000], modes: ["paper", "zr.csv"] },
  {
    baseline: { modes: "paper" },
    request: { labels: { "zr.csv": "400ZR" } },
    cells: ({ link_km, modes }) => link_km === 3000 && modes === "paper" && INFEASIBLE,
    saving: ({ link_km }) => (link_km === 90 ? 12.5 : -3),
  },
);

const cellsOf = (markdown: string): string[][] =>
  markdown
    .split("\n")
    .slice(2)
    .map((line) =>
      line
        .split(/(?<!\\)(?:\\\\)*\|/)
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );

test("Markdown gives means with intervals, the user's labels, and no number where there is no plan", () => {
  const [summary, savings] = tablesOf(STUDY, ["slices"]).map((table) => cellsOf(markdownTable(table, "Title")));
  expect(summary[0].slice(2)).toEqual(["n", "Spectrum (slices)", "Note"]);
  expect(summary.slice(2)).toEqual([
    ["90", "paper", "30", "100 ± 10", ""],
    ["90", "400ZR", "30", "200 ± 10", ""],
    ["3000", "paper", "0", "–", "30 infeasible"],
    ["3000", "400ZR", "30", "400 ± 10", ""],
  ]);
  expect(savings.slice(2)).toEqual([
    ["90", "400ZR", "12.5 (11.5 to 13.5)"],
    ["3000", "400ZR", "-3.0 (-4.0 to -2.0)"],
  ]);
});

test("against exact, savings are shown as gaps, and a heuristic's plans are not called unproven", () => {
  const study = madeStudy(
    { algorithm: ["exact", "first-fit"] },
    {
      baseline: { algorithm: "exact" },
      saving: () => -4,
      cells: ({ algorithm }) => algorithm !== "exact" && { unproven: 30 },
    },
  );
  const [summary, gaps] = tablesOf(study, ["cost"]).map(textTable);
  expect(summary).not.toContain("unproven");
  expect(gaps).toMatch(/^Extra over the exact solver[\s\S]*first-fit +4.0 \(3.0 to 5.0\)$/);
});

const tableWith = (cells: string[]) =>
  ({ name: "summary", caption: cells[0], notes: [], columns: [{ heading: cells[0], numeric: false, cells }] }) as const;

test("in Markdown, a user's text stays in its cell and reads back as it was", () => {
  const word = fc.string({ unit: fc.constantFrom(..."a|\\*_`<>[]&$#~"), minLength: 1 });
  const property = fc.property(word, (text) => {
    const lines = markdownTable(tableWith([text]), text).split("\n");
    const cell = lines[4].slice(2, -2).trim();
    expect(lines).toHaveLength(5);
    expect(cell.replace(/\\./g, "")).toMatch(/^a*$/);
    expect(cell.replace(/\\(.)/g, "$1")).toBe(text);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("in LaTeX, a user's text is no command", () => {
  expect(latexTable(tableWith(["[a]_50%", "\\input{x} & $γ\n--"]), "T", "my_study")).toContain(
    "    {[}a{]}\\_50\\% \\\\\n    \\textbackslash{}input\\{x\\} \\& \\$$\\gamma$ -{}- \\\\\n",
  );
});

const hasLatex = !lacks("pdflatex");

test.skipIf(!hasLatex)("LaTeX compiles with no package, whatever sign a cell starts with", () => {
  const signs = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index)).concat([..."αοςωΩ±≤é€\x1b"]);
  const tables = [...tablesOf(STUDY), tableWith(["\\ & % # _ { $", ...signs.map((sign) => `${sign}x`)])];
  const body = tables.map((table) => latexTable(table, "R&D #1", "a_b")).join("\n");
  const cwd = tempFolder({ "t.tex": `\\documentclass{article}\\begin{document}\n${body}\n\\end{document}` });
  const { status, stdout } = spawnSync("pdflatex", ["-halt-on-error", "t.tex"], { cwd, encoding: "utf8" });
  expect(status, stdout).toBe(0);
  expect(stdout).not.toContain("Float too large");
});

test("fixed demands get no talk of means, also where a point has no plan", () => {
  const cells = ({ link_km }) => ({
    traffic: "d.csv",
    replications: 1,
    ...(link_km === 90 ? { stop: "fixed" } : INFEASIBLE),
  });
  const [summary] = tablesOf(madeStudy({ link_km: [90, 3000] }, { cells }));
  expect(summary.caption).toBe("One solve for each point");
});

const WIDE = tablesOf(STUDY, ["slices", "spectrum_ghz", "cards", "card_cost", "cost", "lightpaths"]);

test("a wide LaTeX table is split by columns, and each part names its rows", () => {
  const parts = latexTable(WIDE[1], "T", "t").split("\n\n");
  expect(parts.length).toBeGreaterThan(1);
  for (const part of parts) expect(part).toContain("3000 & 400ZR & $-$3.0");
  expect(parts.join().match(/12\.5 \(/g)).toHaveLength(6);
  expect(parts.join().match(/\\label/g)).toHaveLength(1);
});

test.skipIf(!hasLatex)("LaTeX tables keep within the margins", () => {
  const cell = fc.string({
    unit: fc.constantFrom(..."0123456789 .()-±to SMF/LRexact_w%"),
    minLength: 1,
    maxLength: 22,
    size: "max",
  });
  const column = fc.record({ heading: cell, numeric: fc.boolean(), cells: fc.tuple(cell, cell) });
  const drawn = fc.sample(fc.array(column, { minLength: 2, maxLength: 9 }), { seed: 1, numRuns: 60 });
  const tables = [...WIDE, ...drawn.map((columns) => ({ ...tableWith(["x"]), columns }))];
  const body = tables.map((table) => latexTable(table, "T", "t")).join("\n\\clearpage\n");
  const cwd = tempFolder({ "t.tex": `\\documentclass{article}\\begin{document}\n${body}\n\\end{document}` });
  const { status, stdout } = spawnSync("pdflatex", ["-halt-on-error", "t.tex"], { cwd, encoding: "utf8" });
  expect(status, stdout).toBe(0);
  expect(stdout).not.toContain("Overfull");
});

describe("a pivot table", () => {
  const cells = ({ link_km, load_tbps, design }) =>
    link_km === 90 && design === "SMF/SLR" && (load_tbps === 2 ? INFEASIBLE : { unproven: 1 });
  const study = madeStudy(
    { link_km: [50, 90], load_tbps: [1, 2], design: ["SMF/SLR", "MMF/MLR"] },
    { cells, baseline: { design: "SMF/SLR" } },
  );
  const pivots = (request) =>
    pivotTables(study, { rows: [], columns: [], metrics: ["slices"], show: "value", ...request });
  const grid = (table) => cellsOf(markdownTable(table, "Title")).toSpliced(1, 1);

  test("has every point, with a parameter that is not named down the side", () => {
    const [table] = pivots({ rows: ["load_tbps"], columns: ["design"] });
    expect(grid(table)).toEqual([
      ["Link length d (km)", "Traffic load (Tb/s)", "SMF/SLR", "MMF/MLR"],
      ["50", "1", "100 ± 10", "200 ± 10"],
      ["50", "2", "300 ± 10", "400 ± 10"],
      ["90", "1", "500 ± 10†", "600 ± 10"],
      ["90", "2", "✕", "800 ± 10"],
    ]);
    const latex = latexTable(table, "T", "t");
    expect(latex).toContain("Spectrum (slices) by link length d, traffic load and design. Means of 30 replications");
    expect(latex).toContain("\\dag{} some plans are not proven optimal.");
    expect(latex).toMatch(/^[ -~\n]*$/);
  });

  test("is one for each metric, unless the metrics are its columns", () => {
    const metrics = ["slices", "cards"];
    expect(pivots({ columns: ["design"], metrics }).map(({ name }) => name)).toEqual(["pivot-slices", "pivot-cards"]);
    const [saved] = pivots({ columns: ["metric"], metrics, show: "saving" }).map(grid);
    expect(saved[0].slice(2)).toEqual(["Spectrum", "Transponder cards"]);
    expect(saved[1]).toEqual(["50", "1", "25.0 (24.0 to 26.0)", "25.0 (24.0 to 26.0)"]);
  });
});

describe("gaps", () => {
  const against = (unproven: number) =>
    madeStudy(
      { algorithm: ["exact", "first-fit"] },
      {
        baseline: { algorithm: "exact" },
        saving: () => -4,
        cells: () => ({ unproven }),
        savingCells: () => ({ unproven, saving_least_pct: -9, saving_most_pct: 0, worst_gap_pct: 12, optimal_pct: 40 }),
      },
    );
  const gaps = (unproven: number, ...metrics: string[]) => markdownTable(tablesOf(against(unproven), metrics)[1], "T");

  test("are optimality gaps only in what the solver minimises", () => {
    expect(gaps(0, "slices")).toContain("the optimality gap");
    expect(cellsOf(gaps(0, "slices"))[2]).toEqual(["first-fit", "4.0 (3.0 to 5.0)", "12.0", "40.0"]);
    expect(gaps(0, "lightpaths")).not.toMatch(/gap|optimal/i);
    expect(gaps(0, "slices", "lightpaths")).not.toContain("optimality gap");
  });

  test("against unproven plans are marked, and given against the bound too", () => {
    expect(gaps(2, "slices")).not.toContain("optimality gap");
    expect(cellsOf(gaps(2, "slices"))[2]).toEqual([
      "first-fit",
      "4.0 (3.0 to 5.0)†",
      "9.0",
      "12.0",
      "40.0",
      "2 unproven",
    ]);
  });
});

test("rare events keep their digits, and where none was seen there is an upper limit", () => {
  const cells = ({ load_erlang }) => blocking({ 10: 0, 20: 0.004, 30: 20 }[load_erlang], 0.0005);
  const [summary] = tablesOf(madeStudy({ load_erlang: [10, 20, 30] }, { ...DYNAMIC, cells }));
  const rows = cellsOf(markdownTable(summary, "T")).slice(2);
  expect(rows.map((row) => row.at(-1))).toEqual([
    "\\< 0.000500",
    "0.00400 (0.00320 to 0.00500)",
    "20.0 (16.0 to 25.0)",
  ]);
});
