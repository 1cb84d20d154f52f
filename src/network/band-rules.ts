// The rules of what a plan may light beyond one band on one fibre pair.
import { numberKind, orWord } from "../base/schema/scalars.js";
import { PRICE, type RuleTable } from "./parameter.js";

/** The fibre pairs of one link. */
export const PAIR_COUNT = numberKind({ min: 1, max: 1000, whole: true });

export const BAND_RULES = {
  band_price: {
    kind: PRICE,
    default: 0,
    label: "Price of a band's span",
    help: "The cost of lighting a band other than the first on one fibre pair, for each span of the link.",
    appliesTo: "plans with two bands or more",
  },
  max_fibres: {
    kind: orWord(PAIR_COUNT, "listed"),
    default: 1,
    label: "Fibre pairs on a link",
    help: "The most fibre pairs that a link may have. listed: each link's max_fibres column holds.",
  },
  fibre_price: {
    kind: PRICE,
    default: 0,
    label: "Price of a fibre pair's km",
    help: "The cost of each km of each fibre pair after a link's first.",
    appliesTo: "plans with max_fibres above 1",
  },
} as const satisfies RuleTable;
