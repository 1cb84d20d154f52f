/** The names to which the parameter `columns` can give a heading. */
export const COLUMN_NAMES = [
  ...["id", "source", "target", "km", "directed", "bidirectional", "direction", "unit", "srlg", "max_fibres"],
  ...["gbps", "slices", "route", "protection", "max_ms", "year", "arrival", "holding"],
  ...["format", "rate_gbps", "reach_km", "cards", "card_gbps", "price", "watts", "osnr_db", "gbd"],
  ...["gbps_per_slice", "bits_per_symbol", "tx_osnr_db", "min_thz", "max_thz"],
  ...["node", "longitude", "latitude"],
  ...["link", "pair", "first_slice", "last_slice", "from_thz", "to_thz", "band", "noise_figure_db"],
] as const;

/** The value of `columns`: for each of those names, the heading or key that the user's files have for it. */
export type Headings = Readonly<Record<string, string | undefined>>;
