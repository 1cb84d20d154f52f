import { quoted } from "../../base/names.js";
import type { Headings } from "./column-names.js";
import { type Remarked, type Request, someOf } from "./remarks.js";

/** The warnings on all the files of one run, each once. Some hold only if no file and no point had a use for a thing. */
export class FileWarnings {
  readonly #certain = new Set<string>();
  /** Whether any point asked for what each of these speaks of. */
  readonly #asked = new Map<string, boolean>();
  readonly #columnsFound = new Set<string>();
  readonly #columnsNamed = new Map<string, string>();
  /** By their hashes. */
  readonly #workbooks = new Map<string, { file: string; read: Set<string>; others: Set<string> }>();

  add(
    { warnings, columnsFound, sheets, sha256 }: Remarked & { sha256: string },
    file: string,
    columns: Headings,
  ): void {
    for (const warning of warnings) this.#certain.add(warning);
    for (const name of columnsFound) this.#columnsFound.add(`${name}=${columns[name]}`);
    const book = this.#workbooks.get(sha256) ?? { file, read: new Set(), others: new Set() };
    for (const name of sheets.read) book.read.add(name);
    for (const name of sheets.others) book.others.add(name);
    this.#workbooks.set(sha256, sheets.others.length > 0 ? { ...book, file } : book);
  }

  /** Takes note of a value of `columns`, and of where it was set. */
  expectColumns(columns: Headings, place = "columns"): void {
    for (const [name, heading] of Object.entries(columns)) this.#columnsNamed.set(`${name}=${heading}`, place);
  }

  /** Says which of a file's optional parts one point needs, and throws if one of them is missing or faulty. */
  request({ onRequest }: Pick<Remarked, "onRequest">, needed: readonly Request[]): void {
    for (const [name, { warning, fault }] of Object.entries(onRequest)) {
      const asked = needed.includes(name as Request);
      if (asked && fault !== undefined) throw fault;
      if (warning !== undefined) this.#asked.set(warning, asked || this.#asked.get(warning) === true);
    }
  }

  list(): string[] {
    const unasked = [...this.#asked].flatMap(([warning, asked]) => (asked ? [] : warning));
    const unfound = [...this.#columnsNamed].flatMap(([pair, place]) =>
      this.#columnsFound.has(pair) ? [] : `${place}: ${quoted(pair)} is not used: no file has that heading or key.`,
    );
    const unread = [...this.#workbooks.values()].flatMap(({ file, read, others }) => {
      const names = [...others].filter((name) => !read.has(name));
      if (names.length === 0) return [];
      const subject = `${names.length === 1 ? "sheet" : "sheets"} ${someOf(names.map(quoted), 20)}`;
      return `${file}: the ${subject} ${names.length === 1 ? "is" : "are"} not used. To name a sheet, write ${file}#${names[0]}`;
    });
    return [...this.#certain, ...unasked, ...unfound, ...unread];
  }
}
