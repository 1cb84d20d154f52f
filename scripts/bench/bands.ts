// Plans that choose between the L band and a second fibre pair on a continental network, under several sets of prices.
import seedrandom from "seedrandom";
import { meshNetwork } from "../../test/cases.js";
import { detail, type Finding } from "./finding.js";
import { gapPct, referenceNetwork, solveApart } from "./solve-apart.js";

const DEMANDS = 800;
/** With these rates, the narrowest plan on one unlimited fibre pair takes about 1.5 C bands. */
const RATES = [100, 200];
const RULES = { modes: "long-haul", routing: "any", bands: "C+L", max_fibres: 2, time_limit_s: 30 } as const;
const PRICES = {
  "slices and upgrades cost, and fibre is cheap": { band_price: 2, fibre_price: 0.05 },
  "cards cost too, and fibre is cheap": { gamma: 2, band_price: 5, fibre_price: 0.1 },
  "cards cost too, and fibre is dear": { gamma: 2, band_price: 5, fibre_price: 0.5 },
  "only upgrades cost, and fibre is dear": { slice_price: 0, band_price: 2, fibre_price: 0.2 },
};

export async function benchBands(): Promise<Finding[]> {
  const [{ nodes }, random] = [meshNetwork("euro28"), seedrandom("1")];
  const pick = <Item>(items: readonly Item[]): Item => items[Math.floor(random() * items.length)];
  const traffic = Array.from({ length: DEMANDS }, () => {
    const source = pick(nodes);
    return { source, target: pick(nodes.filter((node) => node !== source)), gbps: pick(RATES) };
  });
  return Object.entries(PRICES).map(([name, prices]) => {
    const run = solveApart(referenceNetwork("euro28"), { ...RULES, ...prices, traffic });
    detail(`${name}: a cost of ${run.cost} and a bound of ${run.bound} in ${run.seconds.toFixed(0)} s`);
    return {
      name: `${DEMANDS} demands on euro28 with C+L and two pairs, given 30 s, where ${name}`,
      measured: `${gapPct(run).toFixed(2)}% over the bound, in ${Math.round(run.megabytes)} MB`,
      target: "at most 5%, in under 1 GB",
      met: gapPct(run) <= 5 && run.megabytes < 1000,
    };
  });
}
