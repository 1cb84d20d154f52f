// What `verify` says of a valid plan's bound.
import type { SolvedPlan } from "../network/plan.js";
import { withDefaults } from "../network/problem.js";
import type { CertifiedBound } from "../verify/bound/certified-bound.js";

/** What the certificate proves, and for which routes. */
export function describeProof(plan: SolvedPlan, certified: CertifiedBound | null): string[] {
  if (plan.years !== undefined) {
    return [
      "Each year's lightpaths, traffic and costs were checked. A roll-out has no certificate, so the years' bounds were not.",
    ];
  }
  if (certified === null) {
    const what = plan.certificate === undefined ? "no certificate" : "a certificate that this flexsweep can't read";
    return [`It has ${what}, so its bound was not checked.`];
  }
  const { parameters, fibres } = plan.inputs;
  const hasBranches = new Set(fibres.map(({ source }) => source)).size < fibres.length;
  const order = parameters.route_order === "hops" ? " in the order of hops" : "";
  const routes = `The proof covers the routes that k_paths ${parameters.k_paths} allows${order}. To cover all, solve with --routing any.`;
  return [...verdict(plan, certified), ...(hasBranches && parameters.routing !== "any" ? [routes] : [])];
}

function verdict(plan: SolvedPlan, { bound, provesCost, provesOptimal }: CertifiedBound): string[] {
  const blocks = Boolean(plan.blocked?.length);
  const noPlan = blocks ? "no plan that blocks as little" : "no plan";
  if (provesOptimal)
    return [
      `Its certificate proves it optimal: no plan ${blocks ? "blocks less, and none that blocks as little " : ""}costs less.`,
    ];
  if (provesCost) return [`Its certificate does not prove it optimal: ${noPlan} costs less, but one may block less.`];
  return [
    `Its certificate does not prove it optimal, only that ${noPlan} costs less than ${bound}.`,
    ...relaxations(plan),
    ...(plan.bound > bound * (1 + 1e-6) ? [`The plan's own bound, ${plan.bound}, rests on the solver's search.`] : []),
  ];
}

/** The rules of this plan that a certificate loosens. */
function relaxations({ inputs: { parameters, modes }, upgrades = [] }: SolvedPlan): string[] {
  const { grooming, splitting } = withDefaults(parameters);
  const isTuned = modes.some((mode) => (mode.min_thz ?? mode.max_thz) !== undefined);
  return [
    upgrades.some(({ cost }) => cost > 0) && "A certificate counts every band and fibre pair as lit at no cost.",
    grooming !== "none" && !splitting && "A certificate lets the demands of a group be split.",
    isTuned && "A certificate leaves out the modes' tuning ranges.",
  ].filter((line) => line !== false);
}
