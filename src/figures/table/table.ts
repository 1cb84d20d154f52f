// A table of plain text, which each format escapes in its own way.
import { escapeControlCodes } from "../../base/control-codes.js";

export interface Column {
  readonly heading: string;
  readonly unit?: string;
  /** Numbers are set flush right. */
  readonly numeric: boolean;
  /** A table that is split by columns repeats this one in every part. */
  readonly namesRow?: boolean;
  readonly cells: readonly string[];
}

export interface Table {
  /** It tells the tables of one study apart. */
  readonly name: string;
  /** It has no full stop. */
  readonly caption: string;
  readonly columns: readonly Column[];
  /** Sentences that explain its signs and columns. */
  readonly legend?: readonly string[];
  /** Sentences that limit what its numbers show. */
  readonly notes: readonly string[];
}

/** A space as wide as a digit, which lines numbers up inside a cell. */
export const DIGIT_SPACE = "\u2007";

/** All that stands above a table in a document. */
export function captionIn({ caption, legend = [], notes }: Table, title: string): string {
  return [`${title}.`, `${caption}.`, ...legend, ...notes].join(" ");
}

export function rowsOf(columns: readonly Pick<Column, "cells">[]): string[][] {
  return (columns[0]?.cells ?? []).map((_, index) => columns.map(({ cells }) => cells[index]));
}

/** A user's text may hold line breaks and control codes, and a cell may not. */
export function oneLine(text: string): string {
  return escapeControlCodes(text.replace(/[\t\n\r\u00a0\u2028\u2029]/g, " "));
}

/** Pads a column's lines to one width. */
export function padded(lines: readonly string[], numeric: boolean): string[] {
  const width = lines.reduce((most, line) => Math.max(most, line.length), 0);
  return lines.map((line) => (numeric ? line.padStart(width) : line.padEnd(width)));
}
