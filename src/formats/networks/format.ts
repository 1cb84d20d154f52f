import type { Draft } from "../source/draft.js";
import type { Source } from "../source/source.js";

/** A reader only says what its file says. What follows from that is in `rules/`, once for all formats. */
export interface NetworkFormat {
  readonly name: string;
  recognises(source: Source): boolean;
  /** Keys that only describe or draw in this format. Any other that `read` leaves alone is named in a warning. */
  readonly descriptive?: RegExp;
  read(source: Source): Draft;
}
