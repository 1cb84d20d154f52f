// The checks of a problem's parts, wherever they are stored: in a plan's `inputs`, and in a job on the queue.
import { LIMITS } from "../base/limits.js";
import { quoted } from "../base/names.js";
import { COUNT, INDEX, NON_NEGATIVE, NUMBER, numberKind, POSITIVE, SWITCH, TEXT } from "../base/schema/scalars.js";
import { type FieldChecks, listOf, optional, record, refined } from "../base/schema/stored.js";
import { PAIR_COUNT } from "./band-rules.js";
import type { Band, Demand, Fibre, Lit, Mode, Network, OccupiedRange, Rollout } from "./problem.js";
import { PAPER_RULES, PLANNING_RULES, type Rules } from "./rules.js";

export const RULE_FIELDS = Object.fromEntries([
  ...Object.entries(PAPER_RULES).map(([name, { kind }]) => [name, kind]),
  ...Object.entries(PLANNING_RULES).map(([name, { kind }]) => [name, optional<unknown>(kind)]),
]) as FieldChecks<Rules>;

const FIBRE = record<Fibre>({
  link: TEXT,
  source: TEXT,
  target: TEXT,
  km: NON_NEGATIVE,
  opposite: optional(TEXT),
  srlg: optional(listOf(TEXT)),
  max_fibres: optional(PAIR_COUNT),
});

export const NETWORK_FIELDS: FieldChecks<Network> = {
  nodes: listOf(TEXT, { max: LIMITS.nodes.most }),
  fibres: listOf(FIBRE, { max: 2 * LIMITS.links.most }),
};

/** The fault of a network whose fibres don't all join its own nodes. */
export function strayFibre({ nodes, fibres }: Network): string | undefined {
  const known = new Set(nodes);
  const index = fibres.findIndex(({ source, target }) => !known.has(source) || !known.has(target));
  if (index < 0) return undefined;
  const { source, target } = fibres[index];
  return `.fibres[${index}] joins ${quoted(known.has(source) ? target : source)}, which is not among the nodes`;
}

export const MODES = listOf(
  record<Mode>({
    format: TEXT,
    rate_gbps: POSITIVE,
    slices: COUNT,
    reach_km: NON_NEGATIVE,
    cards: NON_NEGATIVE,
    card_gbps: POSITIVE,
    price: optional(NON_NEGATIVE),
    watts: optional(NON_NEGATIVE),
    osnr_db: optional(NUMBER),
    gbd: optional(POSITIVE),
    gbps_per_slice: optional(POSITIVE),
    tx_osnr_db: optional(NUMBER),
    min_thz: optional(POSITIVE),
    max_thz: optional(POSITIVE),
  }),
);

export const DEMANDS = listOf(
  refined(
    record<Demand>({
      id: optional(TEXT),
      source: TEXT,
      target: TEXT,
      gbps: optional(POSITIVE),
      slices: optional(COUNT),
      route: optional(listOf(TEXT)),
      protection: optional(SWITCH),
      max_ms: optional(POSITIVE),
      year: optional(INDEX),
      place: optional(TEXT),
    } as FieldChecks<Demand>),
    ({ gbps, slices }) =>
      (gbps === undefined) === (slices === undefined) ? " must have either gbps or slices" : undefined,
  ),
);

export const OCCUPIED = listOf(
  refined(
    record<OccupiedRange>({
      link: TEXT,
      source: TEXT,
      target: TEXT,
      first_slice: INDEX,
      last_slice: INDEX,
      pair: optional(PAIR_COUNT),
    }),
    (range) => (range.last_slice < range.first_slice ? " has a last_slice below its first_slice" : undefined),
  ),
);

export const BANDS = listOf(
  record<Band>({ band: TEXT, from_thz: POSITIVE, to_thz: POSITIVE, noise_figure_db: optional(NUMBER) }),
  { min: 1 },
);

export const LIT_FIELDS: FieldChecks<Lit> = { link: TEXT, pair: PAIR_COUNT, band: optional(TEXT) };

export const ROLLOUT = record<Rollout>({
  years: numberKind({ min: 0, max: 1000, whole: true }),
  growth_pct: numberKind({ above: -100 }),
  erosion_pct: numberKind({ above: -100, below: 100 }),
  discount_pct: numberKind({ above: -100 }),
});
