import { type Kind, refusal } from "../../../base/schema/kind.js";
import { decimal } from "../../../base/schema/scalars.js";
import type { WeightedRate } from "../../../network/requests.js";

/** The rates of a mix such as `25..100:3+400:1`. A rate or a range with no weight has weight 1. */
export function ratesOf(mix: string): WeightedRate[] {
  return mix.split("+").map((part) => {
    const [rates, weight = 1, ...extra] = part.split(":");
    const [gbps, to_gbps, ...further] = rates.split("..").map(decimal);
    const isSound = extra.length + further.length === 0;
    return { gbps, ...(to_gbps !== undefined && { to_gbps }), weight: isSound ? decimal(weight) : Number.NaN };
  });
}

/** Read to one spelling, so that equal mixes are equal in the CSV. */
export const RATE_MIX: Kind<string> = {
  allowed: "rates in Gb/s with their weights, such as 100:3+400:1, or a range of whole numbers, such as 25..100",
  schema: { type: ["string", "number"] },
  read(raw, name, origin) {
    const rates = typeof raw === "string" || typeof raw === "number" ? ratesOf(String(raw)) : [];
    const sound = ({ gbps, to_gbps, weight }: WeightedRate): boolean =>
      gbps > 0 &&
      weight >= 0 &&
      (to_gbps ?? gbps) + weight < 1e15 &&
      (to_gbps === undefined || (Number.isInteger(gbps) && Number.isInteger(to_gbps) && to_gbps >= gbps));
    if (!rates.every(sound) || !rates.some((rate) => rate.weight > 0))
      throw refusal(raw, name, this.allowed, origin, "");
    return rates
      .map(({ gbps, to_gbps, weight }) => `${gbps}${to_gbps === undefined ? "" : `..${to_gbps}`}:${weight}`)
      .join("+");
  },
};
