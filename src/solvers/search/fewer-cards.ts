// Free cards don't enter the cost, so a plan of the narrowest modes can have a fifth more of them than it needs.
import { Candidates } from "../../candidates/candidates.js";
import { firstRouting } from "../../candidates/design.js";
import type { Clock } from "../clock.js";
import { type Assignment, widthOf } from "../instance/assignment.js";
import { type SearchResult, search } from "./search.js";

const ROUNDS = 3;
const MOST_ROUTES = 100;

/** Looks briefly for a plan of the same slices with fewer cards, by solving again with a price on each and the band fixed. */
export function withFewerCards({ task, record }: SearchResult, plan: Assignment, clock: Clock): Assignment {
  const { context, allowed, modes } = task.candidates;
  const { groups, routes } = record.instance;
  const hasChoice = groups.some(
    ({ routings }) => routings.length > 1 || routings[0].segments.some(({ splits }) => splits.modes.length > 1),
  );
  const cards = plan.reduce((sum, { mode }) => sum + mode.cards, 0);
  if (
    modes.modes.some(({ cost }) => cost > 0) ||
    !record.solved ||
    routes.length > MOST_ROUTES ||
    !hasChoice ||
    cards === 0
  )
    return plan;

  const candidates = new Candidates(context, allowed, (mode) => mode.cards);
  const found = context.groups.map((group) => firstRouting(candidates, group, () => clock.expired()));
  if (found.includes("unknown")) return plan;
  const first = found.map((routing) => (typeof routing === "string" ? [] : [routing]));
  const [maxWidth, objective] = [widthOf(plan), { ...task.objective, slice: 1, equipment: 1 }];
  const fewer = search({ ...task, candidates, first, maxWidth, objective }, clock.share(0.5), {
    below: maxWidth + cards,
    rounds: ROUNDS,
  });
  return fewer.record.incumbent ?? plan;
}
