/** What a reader has to say besides its result. */
export class Remarks {
  /** How the file was understood: `inspect` shows these. */
  readonly notes: string[] = [];
  /** What may not be what the user meant: every command shows these. */
  readonly warnings: string[] = [];

  note(text: string): void {
    this.notes.push(text);
  }

  warn(text: string, place: string): void {
    this.warnings.push(`${place}: ${text}`);
  }
}

/** `1 link`, `3 links`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The first few of a list that may be long. */
export function someOf(items: readonly string[], most = 3): string {
  return items.slice(0, most).join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");
}
