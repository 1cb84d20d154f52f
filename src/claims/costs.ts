// Section IV.B: the text on Figs. 6 to 8.
import type { Claim } from "../figures/study.js";
import { MODE_TABLES } from "../network/modes.js";
import { ALPHAS, GAMMAS } from "./experiments.js";
import { linearClaim } from "./linear.js";
import type { Sample } from "./sample.js";
import { savingClaim, within } from "./savings.js";
import { isAbove, verdictOf } from "./verdict.js";
import { shown } from "./wording.js";

/** The least γ from which the test is met at every higher one too; infinite if it fails at the highest. */
function threshold(test: (gamma: number) => boolean): number {
  return GAMMAS[GAMMAS.findLastIndex((gamma) => !test(gamma)) + 1] ?? Number.POSITIVE_INFINITY;
}

function shownThreshold(gamma: number): string {
  return Number.isFinite(gamma) ? `from γ = ${gamma}` : "not by γ = 1";
}

function byAlpha(texts: readonly string[]): string {
  return texts.map((text, index) => `α = ${ALPHAS[index]}: ${text}`).join("; ");
}

export function fig6Claims(sample: Sample): Claim[] {
  const where = "Fig. 6";
  const rises = ALPHAS.map((alpha) => {
    const [spectrum, total] = (["slices", "cost"] as const).map((metric) =>
      sample.difference(metric, { alpha, gamma: 1 }, { gamma: 0 }),
    );
    return { spectrum, total };
  });
  const fits = ALPHAS.flatMap((alpha) =>
    (["card_cost", "cost"] as const).map((metric) => sample.linearity(metric, { alpha }, "gamma", GAMMAS)),
  );
  // At γ = 0 cards are free and α has no effect, so the costs at γ = 1 differ as the slopes do.
  const steeper = sample.difference("cost", { alpha: ALPHAS[1], gamma: 1 }, { alpha: ALPHAS[0] });
  return [
    {
      where,
      statement: "The cost of spectrum stays almost constant as γ grows.",
      paper: "almost constant",
      ours: byAlpha(
        rises.map(
          ({ spectrum, total }) => `it changes by ${shown(spectrum, "")}, and the total by ${shown(total, "")}`,
        ),
      ),
      rule: "From γ = 0 to 1, it changes by less than a tenth of what the total cost does.",
      verdict: verdictOf(...rises.map(({ spectrum, total }) => Math.abs(spectrum.value) < total.value / 10)),
    },
    linearClaim(where, "The cost of cards and the total cost grow linearly with γ.", fits),
    {
      where,
      statement: "The total cost grows faster with γ when α is 1.4 than when it is 1.1.",
      paper: "faster",
      ours: `the slopes differ by ${shown(steeper, "")}`,
      rule: "From γ = 0 to 1, the interval of that difference lies above 0.",
      verdict: verdictOf(isAbove(steeper, 0)),
    },
  ];
}

export function fig7Claims(sample: Sample): Claim[] {
  const where = "Fig. 7";
  const trades = ALPHAS.map((alpha) => ({
    cards: sample.saving("cards", { alpha, gamma: 1 }, { gamma: 0 }),
    slices: sample.change("slices", { alpha, gamma: 1 }, { gamma: 0 }),
  }));
  const steady = ALPHAS.map((alpha) =>
    threshold((gamma) =>
      (["cards", "slices"] as const).every((metric) => sample.same(metric, { alpha, gamma }, { gamma: 1 })),
    ),
  );
  // PM-QPSK needs fewer cards than PM-16QAM, so the count of cards shows whether every lightpath has it.
  const qpskCards = MODE_TABLES.get("paper")?.find(({ format }) => format === "PM-QPSK")?.cards ?? Number.NaN;
  const allQpsk = ALPHAS.map((alpha) =>
    threshold((gamma) => {
      const lightpaths = sample.values("lightpaths", { alpha, gamma });
      return sample.values("cards", { alpha, gamma }).every((cards, index) => cards === qpskCards * lightpaths[index]);
    }),
  );
  const settled = (statement: string, gammas: readonly number[]): Claim => ({
    where,
    statement,
    paper: "for γ above 0.7",
    ours: byAlpha(gammas.map(shownThreshold)),
    rule: "It is so in every replication, at each γ from 0.8 to 1.",
    verdict: verdictOf(...gammas.map((gamma) => gamma <= 0.8)),
  });
  return [
    {
      where,
      statement: "As γ grows, the optimum gives up slices to need fewer cards.",
      paper: "fewer cards, more slices",
      ours: byAlpha(trades.map(({ cards, slices }) => `${shown(cards)} fewer cards, ${shown(slices)} more slices`)),
      rule: "From γ = 0 to 1, both intervals lie above 0.",
      verdict: verdictOf(...trades.flatMap(({ cards, slices }) => [isAbove(cards, 0), isAbove(slices, 0)])),
    },
    settled("The numbers of cards and slices stop changing with γ.", steady),
    settled("Every lightpath takes PM-QPSK.", allQpsk),
  ];
}

export function fig8Claims(sample: Sample): Claim[] {
  const where = "Fig. 8";
  const singleRate = { design: "MMF/SLR" } as const;
  const saving = sample.saving("slices", { design: "MMF/MLR", gamma: 0 }, singleRate);
  const equal = threshold((gamma) => sample.same("cost", { design: "MMF/MLR", gamma }, singleRate));
  return [
    savingClaim(where, "When cards are free, MLR saves spectrum over SLR.", within(8), [saving]),
    {
      where,
      statement: "When cards are dear, MLR and SLR cost the same.",
      paper: "for higher γ",
      ours: shownThreshold(equal),
      rule: "The costs are equal in every replication, from some γ on up to 1.",
      verdict: verdictOf(Number.isFinite(equal)),
    },
  ];
}
