/** A name as it is compared between files: one way to write each accent and space, and nothing invisible. */
export function nodeName(typed: string): string {
  if (/^[!-~]*$/.test(typed)) return typed;
  return typed
    .replace(/[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g, "")
    .replace(/\s+/g, " ")
    .trim()
    .normalize("NFC");
}
