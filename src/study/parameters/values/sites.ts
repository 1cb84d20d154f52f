import { compareNames } from "../../../base/names.js";
import { type Kind, refusal, within } from "../../../base/schema/kind.js";
import { NODE, parseJson } from "./sources.js";

const isJson = (text: string): boolean => /^\s*\[/.test(text);

/** The nodes that a checked value of `regenerator_sites` names, or null for all nodes. */
export function sitesOf(text: string): string[] | null {
  if (text === "all") return null;
  if (text === "none") return [];
  return isJson(text) ? JSON.parse(text) : text.split(",");
}

/** A set of nodes. It is read to one spelling, which a flag takes too, so that equal sets are equal in the CSV. */
export const SITES: Kind<string, string | number | readonly (string | number)[] | null> = {
  allowed: "a list of nodes, all or none",
  holdsCommas: true,
  schema: { anyOf: [{ type: "array", items: NODE.schema }, { type: ["string", "number", "null"] }] },
  read(raw, name, origin) {
    const word = typeof raw === "string" ? raw.trim().toLowerCase() : undefined;
    if (raw === null || word === "all" || word === "none") return word ?? "all";
    if (word === "") throw refusal(raw, name, this.allowed, origin);
    let list: unknown = raw;
    if (typeof raw === "string") list = isJson(raw) ? parseJson(raw, name, '["A","B"]', origin) : raw.split(",");
    const given = Array.isArray(list)
      ? Array.from(list, (node, index) => NODE.read(node, "a regenerator site", within(origin, index)))
      : [NODE.read(list, "a regenerator site", origin)];
    const nodes = [...new Set(given)].sort(compareNames);
    const needsQuotes = nodes.some((node) => /[,;"[]|^(all|none)$/i.test(node));
    return needsQuotes ? JSON.stringify(nodes) : nodes.join(",") || "none";
  },
};
