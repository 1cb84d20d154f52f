// A saving in cards is uncertain where nothing proves them fewest, so wherever one is shown, this is said beside it.

export const FREE_CARDS =
  "Where cards are free (γ = 0), their number is not proven least: a plan of the same cost may need fewer.";

/** Only relaxed plans on a ring are ranked by their cards when they tie on cost. */
export function cardsAreChance(point: { gamma?: unknown; network?: unknown; adjacency?: unknown }): boolean {
  return Number(point.gamma) === 0 && !(point.network === "ring" && point.adjacency === "relaxed");
}
