// The text that a spreadsheet's number format shows beside a number, as `0.0 "Tb/s"` does.

export interface FormatText {
  readonly text: string;
  /** The number is shown divided by this: each comma after the last digit divides by 1,000. */
  readonly divisor: number;
}

/** Undefined if the format shows this number with no word beside it. */
export function textInFormat(format: string, value: number): FormatText | undefined {
  if (format === "General") return undefined;
  const sections = format.match(/(?:"[^"]*"|\\.|[^;])+/g) ?? [];
  const section = sections.find((one) => holds(one, value)) ?? "";
  let text = "";
  const digits = section.replace(
    /"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]|general|e[+-]|([a-z/])/gi,
    (_, inQuotes, escaped, bare) => {
      text += inQuotes ?? escaped ?? bare ?? "";
      return " ";
    },
  );
  if (!/\p{L}/u.test(text)) return undefined;
  const commas = /[0#?](,+)(?![0#?,])/.exec(digits)?.[1].length ?? 0;
  return { text: text.replace(/^[\s([]+|[\s.)\]]+$/g, ""), divisor: 1000 ** commas };
}

/** Whether a section's condition, such as `[>=1000]`, holds. One with no condition serves any number that is left. */
function holds(section: string, value: number): boolean {
  const [, signs, bound] = /\[([<>=]+)([\d.]+)\]/.exec(section) ?? [];
  return signs === undefined || signs.includes("<=>"[Math.sign(value - Number(bound)) + 1]);
}
