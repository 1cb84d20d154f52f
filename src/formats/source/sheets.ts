// Which sheet of a workbook is read.

import { InputError } from "../../base/errors.js";
import { didYouMean, quoted } from "../../base/names.js";
import type { WorkbookSheet } from "../syntax/workbook.js";
import type { Headings } from "./column-names.js";
import { type Remarked, Remarks, someOf } from "./remarks.js";
import type { Role } from "./role.js";
import { Source } from "./source.js";
import { isDescriptive } from "./unused.js";

export interface Workbook {
  readonly sheets: readonly WorkbookSheet[];
  /** The sheet that the user named after a `#`. */
  readonly named?: string;
}

/** What a file holds: text, or sheets. */
export type Content = string | Workbook;

export interface ReadOptions {
  readonly columns?: Headings;
}

/** The names that people give to the sheet of each kind of table. */
const SHEET_NAMES: Record<Role, RegExp> = {
  network: /^(?:links?|edges?|fib(?:re|er)s?|network|topology|distances?)$/i,
  traffic: /^(?:demands?|traffic|services?|requests?|traffic.matrix)$/i,
  modes: /^(?:modes?|transceivers?|transponders?)$/i,
  coordinates: /^(?:nodes?|sites?|coordinates|cities)$/i,
  occupied: /^(?:occupied|channels|spectrum)$/i,
  bands: /^bands?$/i,
  trace: /^(?:trace|requests?|arrivals)$/i,
};

/** The sheets of one workbook, which the remarks list as read or not. */
export class Sheets {
  readonly #filled: readonly WorkbookSheet[];

  constructor(
    readonly book: Workbook,
    readonly file: string,
    readonly remarks: Remarks,
    readonly columns?: Headings,
  ) {
    this.#filled = book.sheets.filter(({ text }) => text !== "");
    const names = book.named === undefined ? this.#filled.map(({ name }) => name) : [];
    remarks.sheets.others.push(...names.filter((name) => !isDescriptive(name) && !/^read ?me$/i.test(name)));
  }

  /** The one sheet with a usual name for this kind of table, if there is one and the user has named none. */
  usual(kind: Role): WorkbookSheet | undefined {
    const sheets = this.#filled.filter(({ name }) => SHEET_NAMES[kind].test(name.trim()));
    return sheets.length === 1 && this.book.named === undefined ? sheets[0] : undefined;
  }

  named(typed: string): WorkbookSheet {
    const { sheets } = this.book;
    const fold = (name: string): string => name.normalize("NFC").trim().toLowerCase();
    const sheet = sheets.find(({ name }) => name === typed) ?? sheets.find(({ name }) => fold(name) === fold(typed));
    if (sheet !== undefined) return sheet;
    const hint = didYouMean(
      typed,
      sheets.map(({ name }) => name),
    );
    throw new InputError(`this workbook has no sheet ${quoted(typed)}.${hint} ${this.#listed()}`, this.file);
  }

  #listed(): string {
    return `Its sheets are ${someOf(
      this.book.sheets.map(({ name }) => quoted(name)),
      20,
    )}.`;
  }

  /** The sheet that the user named; else the only one; else the one with a usual name; else the only one that reads. */
  choose(kind: Role, read: (source: Source) => object): WorkbookSheet {
    if (this.book.named !== undefined) return this.named(this.book.named);
    if (this.#filled.length === 0) throw new InputError("this workbook is empty.", this.file);
    const plain = this.#filled.length === 1 ? this.#filled[0] : this.usual(kind);
    if (plain !== undefined) return plain;
    const trials = this.#filled.map((sheet) => ({ sheet, outcome: this.trial(sheet, kind, read) }));
    const readable = trials.flatMap(({ sheet, outcome }) =>
      outcome instanceof InputError ? [] : { sheet, ...outcome },
    );
    // A table of demands can be read as links, but its rates are then left over.
    const whole = readable.filter(({ unused }) => unused.length === 0);
    const fitting = (whole.length > 0 ? whole : readable).map(({ sheet }) => sheet);
    if (fitting.length === 1) return fitting[0];
    const example = `${this.file}#${(fitting[0] ?? this.#filled[0]).name}`;
    const doubt = fitting.length === 0 ? "no sheet" : "more than one sheet";
    throw new InputError(
      `${doubt} can be read as the ${kind}. ${this.#listed()}\nName one, as in ${example}${fitting.length === 0 ? ", to hear what it lacks." : ""}`,
      this.file,
    );
  }

  /** What a reader makes of a sheet, without any of it counting as said or used. */
  trial<Result extends object>(
    sheet: WorkbookSheet,
    kind: Role,
    read: (source: Source) => Result,
  ): (Result & Remarked) | InputError {
    try {
      return Remarks.remarked((remarks) =>
        read(new Source(sheet.text, this.#shownAs(sheet), remarks, kind, this.columns, ",")),
      );
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }

  /** Whether a test holds for a sheet, and raises no error. */
  passes(sheet: WorkbookSheet, kind: Role, test: (source: Source) => boolean): boolean {
    const outcome = this.trial(sheet, kind, (source) => ({ passed: test(source) }));
    return !(outcome instanceof InputError) && outcome.passed;
  }

  #shownAs({ name }: WorkbookSheet): string {
    return this.book.named === undefined ? `${this.file}#${name}` : this.file;
  }

  isRead({ name }: WorkbookSheet): boolean {
    return this.remarks.sheets.read.includes(name);
  }

  open(sheet: WorkbookSheet, kind: Role): Source {
    const file = this.#shownAs(sheet);
    this.remarks.sheets.read.push(sheet.name);
    for (const { text, row } of sheet.warnings) this.remarks.warn(text, `${file}:${row}`);
    const source = new Source(sheet.text, file, this.remarks, kind, this.columns, ",");
    if (this.#filled.length > 1) source.within = `the sheet ${quoted(sheet.name)}`;
    return source;
  }
}

/** Reads a text, or the sheet of a workbook that holds this kind of table, and gathers the remarks on it. */
export function readContent<Result extends object>(
  content: Content,
  file: string,
  { columns }: ReadOptions,
  kind: Role,
  read: (source: Source, sheets?: Sheets) => Result,
) {
  return Remarks.remarked((remarks) => {
    if (typeof content === "string") return read(new Source(content, file, remarks, kind, columns));
    const sheets = new Sheets(content, file, remarks, columns);
    return read(sheets.open(sheets.choose(kind, read), kind), sheets);
  });
}
