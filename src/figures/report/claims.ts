import { type Content, tag } from "../markup.js";
import type { Claim } from "../study.js";

export const CLAIMS_TITLE = "The paper's claims";

const SIGNS: Record<Claim["verdict"], string> = {
  holds: "✓",
  "holds in part": "≈",
  "does not hold": "✕",
  undecided: "?",
};

export interface ClaimsTable {
  readonly claims: readonly Claim[];
  readonly legend: string;
}

export function claimsSection({ claims, legend }: ClaimsTable): Content {
  const tally = Object.keys(SIGNS).flatMap((verdict) => {
    const count = claims.filter((claim) => claim.verdict === verdict).length;
    return count === 0 ? [] : `${verdict}: ${count}`;
  });
  const head = ["Where", "Claim", "Paper", "Computed", "Verdict"].map((heading) =>
    tag("th", { scope: "col" }, heading),
  );
  const rows = claims.map(({ where, statement, rule, paper, ours, verdict }) =>
    tag(
      "tr",
      {},
      tag("th", { scope: "row" }, where),
      tag("td", {}, statement, tag("small", {}, `Rule: ${rule}`)),
      tag("td", { "data-heading": "Paper" }, paper),
      tag("td", { "data-heading": "Computed" }, ours),
      tag("td", { "data-heading": "Verdict", class: "verdict" }, `${SIGNS[verdict]} ${verdict}`),
    ),
  );
  return tag(
    "section",
    { id: "claims" },
    tag("h2", {}, CLAIMS_TITLE),
    tag(
      "p",
      {},
      `Each checkable statement of Popescu et al. (2013), doi:10.1364/JOCN.5.001275, is set beside the computed value. Verdicts: ${tally.join("; ")}.`,
    ),
    tag("p", { class: "note" }, legend),
    tag("table", { class: "claims" }, tag("thead", {}, tag("tr", {}, head)), tag("tbody", {}, rows)),
    tag("h3", {}, "To repeat it"),
    tag("pre", {}, "flexsweep claims"),
  );
}
