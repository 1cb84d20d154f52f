import { axisTitle } from "../chart/dimension.js";
import { captionIn, DIGIT_SPACE, oneLine, padded, rowsOf, type Table } from "./table.js";

/** A pipe table, as GitHub and Pandoc read it, under a paragraph that says what it holds. */
export function markdownTable(table: Table, title: string): string {
  const laidOut = table.columns.map(({ heading, unit, numeric, cells }) => {
    const [head, ...body] = padded([axisTitle({ label: heading, unit }), ...cells, "---"].map(escaped), numeric);
    const dashes = "-".repeat(head.length - 1);
    return { cells: [head, numeric ? `${dashes}:` : `:${dashes}`, ...body.slice(0, -1)] };
  });
  const lines = rowsOf(laidOut).map((row) => `| ${row.join(" | ")} |`);
  // A title that starts as a list or a heading does would become one.
  const lead = escaped(captionIn(table, title)).trimStart();
  return `${lead.replace(/^(\d*)([-+.)])/, "$1\\$2")}\n\n${lines.join("\n")}`;
}

function escaped(text: string): string {
  const plain = oneLine(text).replaceAll(DIGIT_SPACE, "").replaceAll("−", "-");
  return plain.replace(/[\\`*_[\]<>|&~^$#@]|:(?=\/\/)/g, "\\$&");
}
