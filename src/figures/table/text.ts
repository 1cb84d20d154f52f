import { DIGIT_SPACE, oneLine, padded, rowsOf, type Table } from "./table.js";

/** For a terminal. Units get a line of their own, which keeps the columns narrow. */
export function textTable({ caption, columns, legend = [], notes }: Table): string {
  const hasUnits = columns.some(({ unit }) => unit);
  const plain = (text: string): string => oneLine(text).replaceAll(DIGIT_SPACE, " ").replaceAll("−", "-");
  const laidOut = columns.map(({ heading, unit, numeric, cells }) => {
    const lines = [heading, ...(hasUnits ? [unit ? `(${unit})` : ""] : []), ...cells];
    return { cells: padded(lines.map(plain), numeric) };
  });
  return [`${oneLine(caption)}:`, ...rowsOf(laidOut).map((row) => row.join("  ").trimEnd()), ...legend, ...notes].join(
    "\n",
  );
}
