// The words that a colleague may not know.
import { type Content, tag } from "../markup.js";

const DESIGNS =
  "SMF and MMF stand for a single modulation format and mixed modulation formats, not for kinds of fibre. " +
  "SLR and MLR stand for a single line rate and mixed line rates.";

const TERMS = {
  Slice: "12.5 GHz of spectrum.",
  Lightpath: "One optical channel, which keeps the same slices on every fibre of its route.",
  Point: "One combination of the swept values.",
  Replication: "One draw of the traffic. All points that are compared get the same draws.",
};
const PLAN_TERMS = {
  Cost: "Unless prices are given, costs are counted in slices.",
  "γ and α": "In the paper's prices the slowest card costs γ slices, and doubling its rate multiplies that by α.",
  Adjacency: "Where it is relaxed, a lightpath's slices need not be side by side.",
  Bound: "A cost that no plan is below. A plan that meets its bound is proven optimal.",
};

const SIMULATION_TERMS = {
  Erlang: "The number of requests that would be served at once, on average, if none were blocked.",
  Blocking: "The share of requests that find no room. Bandwidth blocking weighs each by its rate.",
};

export function glossary(has: { plans: boolean; simulations: boolean }): Content {
  const terms = { ...TERMS, ...(has.plans && PLAN_TERMS), ...(has.simulations && SIMULATION_TERMS) };
  const entries = Object.entries(terms).map(([term, meaning]) => [tag("dt", {}, term), tag("dd", {}, meaning)]);
  return tag("section", { id: "glossary" }, tag("h2", {}, "Glossary"), tag("dl", {}, entries));
}

/** Gives a function that returns the meaning of SMF and MMF for the first content that uses them, and else nothing. */
export function designExplainer(): (content: Content) => Content {
  let explained = false;
  return (content) => {
    if (explained || !/\b[SM]MF[/ ]/.test(tag("div", {}, content).text.replace(/<[^>]+>/g, " "))) return undefined;
    explained = true;
    return tag("p", { class: "note" }, DESIGNS);
  };
}
