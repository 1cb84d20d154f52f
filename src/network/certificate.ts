/**
 * Evidence for a lower bound, which the verifier checks with no solver. It holds only weights, and any weights give a
 * true bound, so a wrong certificate can make the bound weak but never false.
 */
export interface Certificate {
  readonly version: 1;
  readonly inequalities: readonly Inequality[];
}

/**
 * Weights from which follows, for every plan,
 *
 *   equipment · (card_cost + watt_price · watts + km_price · km) + blocked · blocked_gbps + W · (slices + guard_slices) ≥ B.
 *
 * A route's weight is the sum of the weights below that apply to it, and W is the most that routes which share no fibre
 * can weigh together. B is the sum, over demands, of the least that any way to serve the demand adds to the left side,
 * where a lightpath adds (its slices + guard_slices) · its route's weight. Fibres are indices into the plan's
 * `inputs.fibres`. A bidirectional route holds the fibres of both directions. All weights are at least 0. Occupied
 * spectrum lowers the left side: a fibre's weight then counts only for its slices that are free.
 */
export interface Inequality {
  readonly equipment: number;
  readonly blocked?: number;
  /** A weight for each fibre. It applies to the routes that hold the fibre. */
  readonly fibres?: readonly number[];
  /** Each weight applies to its listed routes, any two of which must share a fibre. A route is its fibres, in order. */
  readonly cliques?: readonly { readonly routes: readonly (readonly number[])[]; readonly weight: number }[];
  /** On a one-way ring or line: each weight applies to the one route between its two nodes. */
  readonly arcs?: readonly { readonly source: string; readonly target: string; readonly weight: number }[];
}
