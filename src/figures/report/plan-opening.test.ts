import { expect, test } from "vitest";
import { solve } from "../../study/solve.js";
import { whyBlocked } from "../../study/why-blocked.js";
import { tag } from "../markup.js";
import { openingPage } from "./plan-opening.js";

/** On the ring, with links of 1,000 km, only QPSK reaches: 200 Gb/s take 5 slices, and nothing crosses three links. */
async function openingOf(options) {
  const traffic = [
    { id: "<b>grows", source: 1, target: 2, gbps: 200 },
    { id: "far", source: 1, target: 4, gbps: 100 },
    { id: "late", source: 2, target: 3, gbps: 100, year: 9 },
  ];
  const time = { rollout: "incremental", years: 2, growth_pct: 100 };
  const plan = await solve({ link_km: 1000, design: "MMF/SLR", blocking: true, traffic, ...time, ...options });
  const { text } = tag("body", {}, openingPage(plan, whyBlocked(plan)));
  return text.replace(/(<[^>]+>)+/g, " ").replace(/ +/g, " ");
}

test("the opening page tells a full band from a demand that no band would help", async () => {
  const page = await openingOf({ max_slices: 10 });
  expect(page).toContain("Transceiver, PM-QPSK at 200 Gb/s 2 2 0 4 0 ");
  expect(page).toContain("In all, 800 Gb/s of 2 demands. No room was found in the band for demand &lt;b&gt;grows.");
  expect(page).toMatch(/More spectrum would not help demand far\. Demand 2 .* needs a reach of 3000 km/);
  expect(page).toContain("The plan ends before the start of demand late.");
  expect(page).toContain("The band is full in year 2");
});

test("a demand that is out of reach doesn't make the band full", async () => {
  const page = await openingOf({ max_slices: 30 });
  expect(page).toContain("The band does not fill by year 2: the plan's width is 20 of its 30 slices.");
  expect(page).toContain("link 1 (1 – 2), which loses 800 Gb/s");
});
