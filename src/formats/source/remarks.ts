import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import type { Value } from "../syntax/entry.js";
import { unusedKeys, unusedWarning } from "./unused.js";

/** What a file may state that counts only if a parameter asks for it, with the setting that does. */
export const ASKED_BY = {
  price: "prices: table",
  watts: "a watt_price above 0",
  osnr_db: "reach: gsnr",
  gbd: "reach: gsnr",
  tx_osnr_db: "reach: gsnr",
  min_thz: "reach: gsnr or bands",
  max_thz: "reach: gsnr or bands",
  noise_figure_db: "reach: gsnr",
  reach_km: "reach: table",
  max_fibres: "max_fibres: listed",
  pair: "max_fibres above 1",
  max_ms: "max_ms: listed",
  year: "rollout: incremental, or fresh if you state it",
  protection: "protection: listed",
  bidirectional: "bidirectional: true",
} as const;
export type Request = keyof typeof ASKED_BY;

export interface OnRequest {
  /** What asks for it. */
  readonly note?: string;
  /** Shown if no point of a study asks for it. */
  readonly warning?: string;
  /** Thrown if one does. */
  readonly fault?: InputError;
}

/** What a reading has to say besides its result. */
export interface Remarked {
  /** How the file was understood: `inspect` shows these. */
  readonly notes: string[];
  /** What may not be what the user meant: every command shows these. */
  readonly warnings: string[];
  /** The keys and headings that no reader asked for, which one of the warnings names. */
  readonly unused: string[];
  readonly onRequest: Partial<Record<Request, OnRequest>>;
  /** The names in `columns` whose headings this file has. */
  readonly columnsFound: string[];
  /** Of a workbook: the sheets that were read, and the others that hold data, unless the user named one. */
  readonly sheets: { readonly read: string[]; readonly others: string[] };
}

/** Gathers the remarks on one file. They can be had only from `remarked`, which adds the warning of unused keys. */
export class Remarks {
  readonly #notes = new Set<string>();
  readonly #warnings = new Set<string>();
  readonly #advice = new Set<string>();
  readonly #parsed: { root: Value; within: string }[] = [];
  readonly onRequest: Remarked["onRequest"] = {};
  readonly sheets: Remarked["sheets"] = { read: [], others: [] };
  readonly columnsFound = new Set<string>();
  /** The keys that only describe or draw in this file's format, beyond those that do so in any. */
  descriptive: RegExp | undefined;

  static remarked<Result extends object>(read: (remarks: Remarks) => Result): Result & Remarked {
    const remarks = new Remarks();
    const result = read(remarks);
    const unused = remarks.#parsed.flatMap(({ root, within }) => unusedKeys(root, within, remarks.descriptive));
    if (unused.length > 0) remarks.warn(unusedWarning(unused, remarks.#advice), unused[0].place);
    const { onRequest, sheets } = remarks;
    const [notes, warnings, columnsFound] = [[...remarks.#notes], [...remarks.#warnings], [...remarks.columnsFound]];
    return { ...result, notes, warnings, unused: unused.map(({ key }) => key), onRequest, columnsFound, sheets };
  }

  note(text: string): void {
    this.#notes.add(text);
  }

  warn(text: string, place: string): void {
    this.#warnings.add(`${place}: ${text}`);
  }

  /** Takes note of what a parser found. Any key in it that no reader asks for is named in a warning. */
  track<Root extends Value>(root: Root, within = ""): Root {
    this.#parsed.push({ root, within });
    return root;
  }

  /** Adds a sentence to the warning of unused keys, if there is one. */
  advise(text: string): void {
    this.#advice.add(text);
  }

  /**
   * Reads what only some studies need. A fault in it is kept for those, and the result is then undefined. `stated` is
   * where the file has it, if it does.
   */
  optional<Result>(
    name: Request,
    stated: { title: string; place: string } | undefined,
    read: () => Result,
  ): Result | undefined {
    const [title, when] = [quoted(stated?.title ?? ""), `counts only with ${ASKED_BY[name]}.`];
    this.onRequest[name] ??= stated
      ? { note: `${title} ${when}`, warning: `${stated.place}: ${title} is not used. It ${when}` }
      : {};
    try {
      return read();
    } catch (fault) {
      if (!(fault instanceof InputError)) throw fault;
      this.onRequest[name] = { fault, ...this.onRequest[name] };
      return undefined;
    }
  }
}

/** The first few of a list that may be long. */
export function someOf(items: readonly string[], most = 3): string {
  return items.slice(0, most).join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");
}
