// What the word `optimal` covers, for a plan or a study that was solved over a few routes only.

/** `k` is a range, such as "1 to 3", where it is swept. `setting` is how the reader would ask for all routes. */
export function scopeSentence({ k, pairs }: { k: number | string; pairs: boolean }, setting = "routing: any"): string {
  const noun = `${pairs ? "pair" : "route"}${k === 1 ? "" : "s"}${pairs ? " of routes" : ""}`;
  const routes = `${k === 1 ? "" : `${k} `}shortest ${noun}`;
  return `Optima and bounds hold only for each demand's ${routes}. Other routes may give a better plan. To cover them all, set ${setting}.`;
}

/** The text without the sentence of `scopeSentence` that tells the user what to set. */
export function withoutScopeCure(text: string): string {
  return text.replace(/ To cover them all, set .*$/, "");
}
