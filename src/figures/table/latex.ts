// Tables for LaTeX that need no package, so that they compile in any document.
import { extent } from "../../base/wording.js";
import { type Column, captionIn, DIGIT_SPACE, oneLine, rowsOf, type Table } from "./table.js";

/** A float can't break across pages, so a longer table is continued in another. */
const MOST_ROWS = 30;
/** A longer heading is broken into lines. */
const HEADING_WIDTH = 12;
/** In points: the text of the class `article`, the space on each side of a cell, and an em of each size of type. */
const TEXT_WIDTH = 345;
const CELL_PADDING = 3.5;
const EM = { small: 9.25, footnotesize: 8.5 };

/** `name` is the study's, and starts the table's label. */
export function latexTable(table: Table, title: string, name: string): string {
  const { columns } = table;
  const size = fits(columns, EM.small) ? "small" : "footnotesize";
  const label = `\\label{tab:${`${name}-${table.name}`.replace(/[^A-Za-z\d.]+/g, "-")}}`;
  const floats: string[] = [];
  for (const part of partsOf(columns)) {
    const rows = rowsOf(part).map((row) => `    ${row.map(escaped).join(" & ")} \\\\`);
    for (let start = 0; start < rows.length; start += MOST_ROWS) {
      const isFirst = floats.length === 0;
      const words = isFirst ? captionIn(table, title) : `${title} (continued).`;
      const lines = [
        "\\begin{table}",
        `  \\centering\\${size}\\setlength{\\tabcolsep}{${CELL_PADDING}pt}\\renewcommand{\\arraystretch}{1.15}`,
        `  \\caption{${escaped(words)}}${isFirst ? label : ""}`,
        "  \\medskip",
        `  \\begin{tabular}{${part.map(({ numeric }) => side(numeric)).join("")}}`,
        "    \\hline",
        `    ${part.map(headingOf).join(" &\n    ")} \\\\`,
        "    \\hline",
        ...rows.slice(start, start + MOST_ROWS),
        "    \\hline",
        "  \\end{tabular}",
        "\\end{table}",
      ];
      floats.push(lines.join("\n"));
    }
  }
  return floats.join("\n\n");
}

/** Scaling needs a package, so a table that is too wide is split by columns. */
function partsOf(columns: readonly Column[]): Column[][] {
  const repeated = columns.filter(({ namesRow }) => namesRow);
  const parts = [[...repeated]];
  for (const column of columns.filter(({ namesRow }) => !namesRow)) {
    const part = parts[parts.length - 1];
    if (part.length === repeated.length || fits([...part, column], EM.footnotesize)) part.push(column);
    else parts.push([...repeated, column]);
  }
  return parts;
}

function fits(columns: readonly Column[], em: number): boolean {
  const widest = (column: Column): number => extent([...headingLines(column), ...column.cells].map(ems))[1];
  return columns.reduce((sum, column) => sum + em * widest(column) + 2 * CELL_PADDING, 0) <= TEXT_WIDTH;
}

/** The width of a text in Computer Modern, a little overestimated. */
function ems(text: string): number {
  const widths: [RegExp, number][] = [
    [/[ .,:;ijlf-]/, 0.34],
    [/[()rst]/, 0.4],
    [/[\d\u2007acego]/, 0.5],
    [/[mMW%]/, 0.95],
    [/[a-vx-z]/, 0.56],
  ];
  return [...text].reduce((sum, sign) => sum + (widths.find(([signs]) => signs.test(sign))?.[1] ?? 0.78), 0);
}

function headingLines({ heading, unit }: Column): string[] {
  const words = oneLine(heading).match(new RegExp(`\\S.{0,${HEADING_WIDTH - 1}}(?= (?!.$)|$)|\\S+(?: .$)?`, "gu"));
  return [...(words ?? []), ...(unit ? [`(${unit})`] : [])];
}

function headingOf(column: Column): string {
  const lines = headingLines(column).map(escaped);
  if (lines.length < 2) return lines.join("");
  return `\\begin{tabular}[b]{@{}${side(column.numeric)}@{}}${lines.join("\\\\")}\\end{tabular}`;
}

const side = (numeric: boolean): string => (numeric ? "r" : "l");

const GREEK =
  `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon
  phi chi psi omega`.split(/\s+/);
const CAPITALS = { Γ: "Gamma", Δ: "Delta", Θ: "Theta", Λ: "Lambda", Π: "Pi", Σ: "Sigma", Φ: "Phi", Ω: "Omega" };
const SYMBOLS = { ...CAPITALS, "±": "pm", "≤": "leq", "≥": "geq", "≈": "approx", "≠": "neq", "∞": "infty" };

const REPLACEMENTS = new Map<string, string>([
  ...[..."#$%&_{}"].map((sign) => [sign, `\\${sign}`] as const),
  // At the start of a row, these would be read as part of the \\ before it. The last two would join other signs.
  ...[..."[]*`'"].map((sign) => [sign, `{${sign}}`] as const),
  ...GREEK.map((name, index) => [String.fromCharCode(0x3b1 + index), `$${name === "o" ? "" : "\\"}${name}$`] as const),
  ...Object.entries(SYMBOLS).map(([sign, name]) => [sign, `$\\${name}$`] as const),
  ["\\", "\\textbackslash{}"],
  ["~", "\\textasciitilde{}"],
  ["^", "\\textasciicircum{}"],
  ["<", "\\textless{}"],
  [">", "\\textgreater{}"],
  ["|", "\\textbar{}"],
  ['"', "\\texttt{\\char34}"],
  ["†", "\\dag{}"],
  ["‡", "\\ddag{}"],
  ["✕", "$\\times$"],
  ["×", "$\\times$"],
  ["µ", "$\\mu$"],
  ["−", "$-$"],
  ["–", "--"],
  [DIGIT_SPACE, "\\hphantom{0}"],
]);

function escaped(text: string): string {
  return oneLine(text).replace(/./gu, (sign, at, whole) =>
    sign === "-" && whole[at + 1] === "-" ? "-{}" : (REPLACEMENTS.get(sign) ?? sign),
  );
}
