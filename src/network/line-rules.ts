// The rules of the optical line and of its terminals, for `reach: gsnr`.
import { numberKind } from "../base/schema/scalars.js";
import type { RuleTable } from "./parameter.js";

const GSNR_ONLY = { appliesTo: "reach: gsnr" } as const;

/** A plan with `reach: gsnr` states all of these. */
export const LINE_RULES = {
  span_km: {
    appliesTo: "reach: gsnr, and bands",
    kind: numberKind({ min: 1, max: 1000 }),
    default: 100,
    label: "Span length",
    unit: "km",
    help: "The longest span between two amplifiers.",
  },
  loss_db_per_km: {
    ...GSNR_ONLY,
    kind: numberKind({ above: 0, max: 10 }),
    default: 0.2,
    label: "Fibre loss",
    unit: "dB/km",
    help: "The fibre's attenuation.",
  },
  noise_figure_db: {
    ...GSNR_ONLY,
    kind: numberKind({ min: -10, max: 50 }),
    default: 6.5,
    label: "Noise figure",
    unit: "dB",
    help: "The noise figure of every amplifier.",
  },
  roadm_loss_db: {
    ...GSNR_ONLY,
    kind: numberKind({ min: 0, max: 100 }),
    default: 20,
    label: "ROADM loss",
    unit: "dB",
    help: "The loss of the ROADM at the start of each link.",
  },
  launch_dbm: {
    ...GSNR_ONLY,
    kind: numberKind({ min: -50, max: 50 }),
    default: 0,
    label: "Launch power",
    unit: "dBm",
    help: "The launch power for each 50 GHz of a slot.",
  },
  margin_db: {
    ...GSNR_ONLY,
    kind: numberKind({ min: -50, max: 100 }),
    default: 2,
    label: "Margin",
    unit: "dB",
    help: "By how much a lightpath's GSNR must be above its mode's osnr_db.",
  },
} as const satisfies RuleTable;

export const TERMINAL_RULES = {
  add_drop_osnr_db: {
    ...GSNR_ONLY,
    kind: numberKind({ min: 0, max: 200 }),
    default: 38,
    label: "Add/drop OSNR",
    unit: "dB",
    help: "The OSNR in 0.1 nm of adding and dropping a lightpath. The table openroadm brings its catalogue's figure.",
  },
} as const satisfies RuleTable;
