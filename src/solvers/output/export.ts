import { InputError, JobError } from "../../base/errors.js";
import { grouped } from "../../base/wording.js";
import { ProblemContext } from "../../candidates/candidates.js";
import { listRoutings, type Pool } from "../../candidates/listing.js";
import type { Problem } from "../../network/problem.js";
import { Clock } from "../clock.js";
import { reasonFor } from "../diagnose/reasons.js";
import { blockedGbpsOf, widthOf } from "../instance/assignment.js";
import { type Instance, instanceOf } from "../instance/instance.js";
import type { SearchTask, Variant } from "../instance/task.js";
import { Capacity } from "../lighting/capacity.js";
import { completeGreedily } from "../lighting/greedy.js";
import { leastOfAnyLighting } from "../lighting/node-cuts.js";
import { addLitSlotModel, enoughSlices, litSlotModelSize } from "../lighting/slot-model.js";
import { widthOfOptimum } from "../methods/construct/first-plan.js";
import { withHighs } from "../milp/highs.js";
import { lpFile } from "../milp/lp-file.js";
import { Model, type Term } from "../milp/model.js";
import { mpsFile } from "../milp/mps-file.js";
import { addCandidateVariables } from "../models/choices.js";
import { fibreCliques } from "../models/load.js";
import { routeLabel } from "../models/names.js";
import { addPaperModel, checkPaperModel } from "../models/paper.js";
import { addRingFlow, cutRing } from "../models/ring-flow.js";
import { addSlotModel, isSlotModelExact, slotModelSize } from "../models/slots.js";
import { SearchRecord } from "../record.js";
import type { ModelOptions } from "../schedule.js";
import { minimiseInStages } from "../stages.js";
import { variantsOf } from "../variants.js";

export interface ExportOptions extends ModelOptions {
  readonly format: "lp" | "mps";
}

const MOST_COEFFICIENTS = 1e7;
const MOST_ROUTES = 20_000;
const asItIs = (price: number): number => price;

/** An exact model of the problem, as text for another solver. Its optimum is the least cost. */
export async function exportModel(problem: Problem, { format, model: kind }: ExportOptions): Promise<string> {
  if (kind === "paper") checkPaperModel(problem);
  if (problem.demands.length === 0) throw new InputError("There is no model to export: there are no demands.");
  const context = new ProblemContext(problem);
  const variants = variantsOf(context);
  if (!Array.isArray(variants)) throw new JobError(`There is no model to export. ${reasonFor(problem, variants)}`);
  const { task, notes } = (await withHighs(() => settle(variants))).result;
  const instance = instanceOf(task, allRoutings(task));

  const model = new Model(true);
  const { title, objective } = build(model, task, instance, kind === "paper");
  // The width includes the slices that are paid for, and the guard above the highest lightpath. Where all demands may be
  // blocked, the cheapest plan has no such guard. Readers disagree on the sign of a constant, so a fixed variable holds it.
  const isEmpty = task.objective.mostBlockedGbps >= blockedGbpsOf(context.groups, []);
  const rebate = task.objective.slice * Math.max(task.minWidth, isEmpty ? 0 : context.rules.guard_slices);
  const name = task.minWidth > 0 ? "paid_slices" : "top_guard_unused";
  const constant: Term[] = rebate > 0 ? [[-rebate, model.variable(() => name, { lower: 1, upper: 1 })]] : [];
  const comments = [`flexsweep: ${title}`, ...notes, ...(kind === "paper" ? [] : legend(context.problem, instance))];
  return (format === "lp" ? lpFile : mpsFile)(model, [...objective, ...constant], comments.map(printable));
}

/**
 * A model has one objective and one set of modes. So where formats tie under SMF, where demands may be blocked, or where
 * free slices leave the spectrum unbounded, flexsweep solves the problem first, and the model keeps to what it found.
 */
function settle(variants: readonly Variant[]): { task: SearchTask; notes: string[] } {
  const { rules, groups } = variants[0].candidates.context;
  const objective = { slice: rules.slice_price, equipment: 1, blocked: 0, mostBlockedGbps: 0 };
  const unbounded = rules.slice_price === 0 && rules.max_slices === null;
  if (variants.length === 1 && !rules.blocking && !unbounded) return { task: { ...variants[0], objective }, notes: [] };

  const { variant, assignment, proven, blockedBound } = minimiseInStages(variants, new Clock(rules.time_limit_s));
  const mostBlockedGbps = assignment === undefined ? 0 : blockedGbpsOf(groups, assignment);
  const width = Math.max(variant.minWidth, (proven ? 1 : 2) * widthOf(assignment ?? []));
  const maxWidth = unbounded ? width : variant.maxWidth;
  const least = (isProven: boolean): string =>
    isProven ? "which is proven best" : "the best that was found in the time limit";
  const notes = [
    variants.length > 1 &&
      `Formats tie in efficiency. This model has ${variant.candidates.allowed[0].format}, ${least(proven)}.`,
    rules.blocking && `At most ${mostBlockedGbps} Gb/s are blocked, ${least(mostBlockedGbps <= blockedBound + 1e-6)}.`,
    unbounded &&
      `Slices are free. The band has ${maxWidth} of them, ${proven ? "enough for an optimum" : "twice those of the best plan found"}.`,
  ];
  return {
    task: { ...variant, maxWidth, objective: { ...objective, mostBlockedGbps } },
    notes: notes.filter((note) => note !== false),
  };
}

function allRoutings({ candidates, first }: SearchTask): Pool {
  const { groups, mostRoutes } = candidates.context;
  const routes = Number.isFinite(mostRoutes) ? mostRoutes : Math.ceil(MOST_ROUTES / groups.length);
  for (let size = 4; ; size *= 4) {
    const { pool, complete, stopped } = listRoutings(
      candidates,
      first,
      { routes: Math.min(routes, size), segmentations: size },
      () => false,
    );
    if (complete) return pool;
    if (stopped || size > 4 * Math.max(routes, 256)) {
      throw new InputError(
        `The model is too large to export: it would list every route and every place for regenerators, and the limit is about ${grouped(MOST_ROUTES)} routes. Use routing shortest with a small k_paths, or fewer demands or regenerators.`,
      );
    }
  }
}

function build(
  model: Model,
  task: SearchTask,
  instance: Instance,
  paper: boolean,
): { title: string; objective: readonly Term[] } {
  const { upgrades } = task.spectrum;
  if (!isSlotModelExact(upgrades === undefined ? instance : { ...instance, contiguous: true })) {
    throw new InputError(
      "The model is too large to export: with splitting false, it would list every way to pack a group's demands into lightpaths. Set splitting to true, or use fewer demands or modes.",
    );
  }
  const ring = paper || instance.contiguous || !task.spectrum.isUniform ? undefined : cutRing(instance);
  if (ring !== undefined) {
    const choices = addCandidateVariables(model, instance, undefined, asItIs);
    addRingFlow(model, choices, ring);
    return { title: "the ring flow model", objective: choices.objective };
  }
  const [record, clock] = [new SearchRecord(instance), new Clock(Number.POSITIVE_INFINITY)];
  if (upgrades !== undefined) {
    const pool = instance.groups.map(({ routings }) => routings.filter(({ segments }) => segments.length > 0));
    record.propose(completeGreedily(task, upgrades, pool, { clock }));
    const affordable = record.widthToBeat(leastOfAnyLighting(task).otherCost) + 1;
    const ceiling = Math.max(
      task.minWidth,
      widthOf(record.incumbent ?? []),
      Math.min(affordable, enoughSlices(instance)),
    );
    checkSize(litSlotModelSize(instance, ceiling));
    const { objective } = addLitSlotModel(model, instance, new Capacity(task, upgrades), { floor: 0, ceiling }, asItIs);
    return { title: "the slot model with bands and fibre pairs", objective };
  }
  const found = widthOfOptimum(record, clock);
  const ceiling = Number.isFinite(found) ? found : instance.unit * Math.ceil(enoughSlices(instance) / instance.unit);
  if (paper) {
    const { objective } = addPaperModel(model, instance, ceiling, asItIs);
    return { title: "the ILP (1)-(4) of doi:10.1364/JOCN.5.001275", objective };
  }
  const limits = { floor: 0, ceiling, cliques: fibreCliques(instance) };
  checkSize(slotModelSize(instance, limits));
  return { title: "the slot model", objective: addSlotModel(model, instance, limits, asItIs).objective };
}

function checkSize(coefficients: number): void {
  if (coefficients <= MOST_COEFFICIENTS) return;
  const [about, most] = [coefficients, MOST_COEFFICIENTS].map((count) => grouped(Math.round(count / 1e6)));
  throw new InputError(
    `The model is too large to export: about ${about} million coefficients, and the limit is ${most} million. Use fewer demands or routes.`,
  );
}

function legend({ fibres, parameters }: Problem, { routes, unit, spectrum }: Instance): string[] {
  const lines = routes.map((route) => {
    const own = route.hops.map((hop) => fibres[hop]);
    const nodes = [own[0].source, ...own.map(({ target }) => target)].join(" > ");
    return `${routeLabel(route)}: ${nodes} (links ${own.map(({ link }) => link).join(" ")})`;
  });
  const links = (spectrum.upgrades?.links ?? []).map(({ fibres: [first] }, at) => {
    const { link, source, target } = fibres[first];
    return `link${at + 1}: ${source} - ${target} (link ${link})`;
  });
  const grooming =
    parameters.grooming === "direct" ? ["Each numbered demand is a group of demands that are groomed together."] : [];
  const lit =
    "lit_linkL_pairP_bandB counts the pairs of a link that are like pair P and have band B lit. Band 1 stands for the pairs themselves.";
  return [
    ...grooming,
    `Widths and the band count in units of ${unit} slice(s), with a guard of ${parameters.guard_slices} slice(s) included.`,
    ...lines,
    ...(links.length > 0 ? [lit, ...links] : []),
  ];
}

/** Users' names can't end a comment or make it too long for a reader. */
function printable(text: string): string {
  return text.replace(/[^\w >.,:/()-]/g, "?").slice(0, 210);
}
