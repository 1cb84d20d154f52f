// The rules of how a demand is served: the order of its routes, its risks, its delay and its share of a lightpath.
import { choiceKind, numberKind, orNone, orWord, SWITCH } from "../base/schema/scalars.js";
import { PRICE, type RuleTable } from "./parameter.js";

export const SERVICE_RULES = {
  route_order: {
    kind: choiceKind(["km", "hops"]),
    default: "km",
    label: "Route order",
    help: "km: the k_paths routes are the shortest. hops: they have the fewest links, and then the fewest km.",
    appliesTo: "routing: shortest, and algorithms other than exact",
  },
  disjoint: {
    kind: choiceKind(["link", "node", "srlg", "node+srlg"]),
    default: "link",
    label: "Disjointness",
    help: "What a protected demand's two routes may not share besides a link: a node, a shared-risk group (srlg), or either.",
    appliesTo: "protected demands",
  },
  max_ms: {
    kind: orNone(orWord(numberKind({ above: 0, max: 1e9 }), "listed")),
    default: null,
    label: "Delay limit",
    unit: "ms",
    help: "The longest one-way delay of any route, at 5 µs a km. listed: each demand's max_ms column holds.",
  },
  km_price: {
    kind: PRICE,
    default: 0,
    label: "Price of a lightpath's km",
    help: "The cost of each km of each lightpath.",
  },
  grooming: {
    kind: choiceKind(["none", "direct"], "To let demands with the same ends share lightpaths, write direct."),
    default: "none",
    label: "Grooming",
    help: "direct: demands with the same ends and the same rules take one route, and share their lightpaths.",
  },
  splitting: {
    kind: SWITCH,
    default: true,
    label: "Splitting",
    help: "Whether a demand may be split over several lightpaths. With false, it lies whole in one.",
  },
} as const satisfies RuleTable;
