// The checkable statements of Popescu et al. (2013), doi:10.1364/JOCN.5.001275, beside computed values.
import type { Claim } from "../figures/study.js";
import { type SweepOptions, sweep } from "../study/sweep.js";
import { adjacencyClaims } from "./adjacency.js";
import { fig6Claims, fig7Claims, fig8Claims } from "./costs.js";
import { EXPERIMENTS } from "./experiments.js";
import { formatClaim, splitClaim, tableClaims } from "./modes.js";
import { Sample } from "./sample.js";
import { fig3Claims, fig4SavingClaims, fig4TrendClaims, fig5Claims } from "./spectrum.js";

/** With `out`, the journal there is read and added to. No results or figures are written. */
export type ClaimOptions = Pick<SweepOptions, "out" | "jobs" | "signal" | "onProgress">;

/** What a reader of the claims needs to know. */
export const LEGEND =
  "Brackets hold 95% confidence intervals. A saving is a share of the baseline. The paper's percentages are taken " +
  "as rounded: by up to 2.5 points for a multiple of 5, else 0.5.";

async function sample(name: keyof typeof EXPERIMENTS, options: ClaimOptions): Promise<Sample> {
  const write = options.out === undefined ? undefined : "journal";
  return new Sample(name, (await sweep(EXPERIMENTS[name], { ...options, name, write })).replications);
}

export async function checkClaims(options: ClaimOptions = {}): Promise<Claim[]> {
  const sampleOf = (name: keyof typeof EXPERIMENTS): Promise<Sample> => sample(name, options);
  const fig3 = await sampleOf("fig3");
  const fig4 = await sampleOf("fig4");
  const fig5 = await sampleOf("fig5");
  const fig6 = await sampleOf("fig6");
  const fig8 = await sampleOf("fig8");
  return [
    ...(await adjacencyClaims()),
    ...(await tableClaims()),
    ...fig3Claims(fig3),
    ...fig4TrendClaims(fig4),
    await formatClaim(),
    ...fig4SavingClaims(fig4),
    await splitClaim(),
    ...fig5Claims(fig5),
    ...fig6Claims(fig6),
    ...fig7Claims(fig6),
    ...fig8Claims(fig8),
  ];
}

/** The paper's savings of spectrum that it gives in percent. */
export async function checkSavings(options: ClaimOptions): Promise<Claim[]> {
  const claims = [
    ...fig3Claims(await sample("fig3", options)),
    ...fig4SavingClaims(await sample("fig4", options)),
    ...fig5Claims(await sample("fig5", options)),
    ...fig8Claims(await sample("fig8", options)),
  ];
  return claims.filter(({ paper }) => paper.includes("%"));
}
