// The page with which a plan's report opens, for the person who signs. Its lists are capped, so that it prints on one sheet.
import { andList, counted, grouped } from "../../base/wording.js";
import { type BillLine, billOf, isEquipment, sumOf } from "../../network/bill.js";
import { cutsOf } from "../../network/cuts.js";
import { fibreLoads, linkLoads } from "../../network/loads.js";
import type { SolvedPlan } from "../../network/plan.js";
import type { Blockages } from "../../network/services.js";
import { finalDemands } from "../../network/years.js";
import { type Content, tag } from "../markup.js";
import { costParts, gapText, isDiscounted, isMoney, money } from "../plan/money.js";
import { demandList } from "../plan/names.js";
import { busiestSentence, failureSentences, fillSentences } from "../plan/outlook.js";
import { slicePriceNote } from "../plan/summary.js";
import { widthNote } from "../plan/totals.js";
import { paragraphs } from "./elements.js";
import { costColumn, partName, yearTable } from "./plan-bill.js";
import { numberColumn, table } from "./tables.js";

const MOST_PARTS = 7;
const MOST_YEARS = 11;

export function openingPage(plan: SolvedPlan, blockages: Blockages): Content {
  const answer = (question: string, sentences: readonly (string | false)[]): Content =>
    sentences.some(Boolean) && tag("p", {}, tag("strong", {}, `${question} `), sentences.filter(Boolean).join(" "));
  return tag(
    "div",
    { class: "opening" },
    purchases(plan),
    tag("h3", {}, plan.years === undefined ? "What it costs" : "What it costs, and when"),
    yearTable(plan, MOST_YEARS),
    paragraphs([[...costSentences(plan), slicePriceNote(plan)].filter(Boolean).join(" ")]),
    answer("What is not served?", unservedSentences(plan, blockages)),
    answer("When does the band fill?", [
      ...fillSentences(plan, blockages),
      busiestSentence(plan),
      widthNote(plan, linkLoads(fibreLoads(plan))[0]),
      plan.years === undefined && "This is one moment: a roll-out shows what growth does.",
    ]),
    answer("What if something fails?", failureSentences(plan, cutsOf(plan))),
    answer("How sure is this?", certaintySentences(plan)),
  );
}

/** The lines of the bill for one part. With `isSum` they are of several parts, whose counts can't be added. */
interface PartRow {
  readonly name: string;
  readonly lines: readonly BillLine[];
  readonly isSum?: true;
}

/** The dearest parts, then the others together, and then all of them. */
function partRows(bought: readonly BillLine[]): PartRow[] {
  const parts = [...new Set(bought.map(partName))]
    .map((name) => ({ name, lines: bought.filter((line) => partName(line) === name) }))
    .sort((a, b) => sumOf(b.lines, "total") - sumOf(a.lines, "total"));
  if (parts.length < 2) return parts;
  const others = parts.length > MOST_PARTS ? parts.splice(MOST_PARTS - 1) : [];
  const rest = { name: counted(others.length, "other part"), lines: others.flatMap(({ lines }) => lines) };
  const sums = [...(others.length > 0 ? [rest] : []), { name: "All equipment", lines: bought }];
  return [...parts, ...sums.map((row): PartRow => ({ ...row, isSum: true }))];
}

/** A row for each part, with the count that is bought in each year. */
function purchases(plan: SolvedPlan): Content {
  const { years = [] } = plan;
  const rows = partRows(billOf(plan).filter(isEquipment));
  const countIn = ({ lines, isSum }: PartRow, year?: number): number | undefined => {
    const ofYear = lines.filter((line) => year === undefined || line.year === year);
    return isSum ? undefined : sumOf(ofYear, "count");
  };
  const yearly = years.length <= MOST_YEARS ? years : [];
  const unitPrice = ({ lines, isSum }: PartRow): number | undefined => (isSum ? undefined : lines[0].unit_price);
  return (
    rows.length > 0 && [
      tag("h3", {}, "What to buy"),
      table(rows, [
        { heading: "Part", cell: ({ name }) => name, kind: "name" },
        ...yearly.map(({ year }) => numberColumn(rows, `Year ${year}`, (row) => countIn(row, year), 0)),
        numberColumn(rows, years.length > 0 ? "In all" : "Count", (row) => countIn(row), 0),
        years.length === 0 && costColumn(plan, rows, "Unit price", unitPrice),
        costColumn(plan, rows, "Total", ({ lines }) => sumOf(lines, "total")),
      ]),
    ]
  );
}

function costSentences(plan: SolvedPlan): (string | false)[] {
  const { erosion_pct = 0, discount_pct } = plan.inputs.rollout ?? {};
  const { transceivers, upgrades, spectrum, power, distance } = costParts(plan);
  const charges = Object.entries({
    equipment: transceivers + upgrades,
    spectrum,
    power,
    "the km of lightpaths": distance,
  });
  const parts = charges.flatMap(([what, cost]) => (cost > 0 ? `${money(cost, plan)} for ${what}` : []));
  return [
    plan.years === undefined &&
      `The cost is ${money(plan.cost, plan)}${parts.length > 0 ? `: ${andList(parts)}` : ""}.`,
    transceivers > 0 && "A lightpath needs a transceiver at each end.",
    !isMoney(plan) && "Costs are not money: cards have the paper's prices, which are counted in slices.",
    erosion_pct !== 0 && `Equipment prices ${erosion_pct > 0 ? "fall" : "rise"} by ${Math.abs(erosion_pct)}% a year.`,
    isDiscounted(plan) && `Only the last column is discounted, by ${discount_pct}% a year.`,
  ];
}

function unservedSentences(
  { blocked = [], blocked_gbps = 0, inputs }: SolvedPlan,
  blockages: Blockages,
): (string | false)[] {
  const unservable = blocked.filter((number) => blockages.get(number)?.lacksRoom === false);
  const crowded = blocked.filter((number) => blockages.get(number)?.lacksRoom !== false);
  const later = finalDemands(inputs).flatMap((demand, index) => (demand === undefined ? index + 1 : []));
  return [
    blocked.length === 0
      ? `Every demand${later.length > 0 ? " that has started" : ""} is served in full.`
      : `In all, ${grouped(blocked_gbps)} Gb/s of ${counted(blocked.length, "demand")}.`,
    crowded.length > 0 && `No room was found in the band for ${demandList(crowded, inputs)}.`,
    unservable.length > 0 &&
      `More spectrum would not help ${demandList(unservable, inputs)}. ${blockages.get(unservable[0])?.reason}`,
    later.length > 0 && `The plan ends before the start of ${demandList(later, inputs)}.`,
  ];
}

function certaintySentences(plan: SolvedPlan): (string | false)[] {
  const { status, years = [], blocked_gbps = 0, blocked_gbps_bound = 0, inputs } = plan;
  const gap = blocked_gbps_bound < blocked_gbps ? undefined : gapText(plan);
  const proven = years.filter((year) => year.status === "optimal").length;
  const ofOne =
    status === "optimal"
      ? "Its cost is proven least."
      : gap !== undefined && `Its cost is at most ${gap} above the least.`;
  const growth = inputs.rollout?.growth_pct ? `, its growth of ${inputs.rollout.growth_pct}% a year` : "";
  return [
    "A separate verifier has checked the plan against every rule.",
    years.length > 1
      ? `Of its ${years.length} years, ${proven === 1 ? "1 is" : `${proven === years.length ? "all" : proven || "none"} are`} proven optimal, given the years before.`
      : ofOne,
    `The traffic${growth} and the prices are taken as given. Chassis, ROADMs, labour and the first band's amplifiers are not priced.`,
    plan.warnings.length > 0 && `Read the plan's ${counted(plan.warnings.length, "warning")} further down.`,
  ];
}
