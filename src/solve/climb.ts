import type { Clock } from "./clock.js";
import { stripsOf } from "./layout.js";
import { FirstFit } from "./pack/first-fit.js";
import { flowLine, solveRing } from "./ring.js";
import { shortestRoutes } from "./selection.js";
import type { Standing } from "./standing.js";

export function climb(standing: Standing, clock: Clock): void {
  const { instance } = standing;
  const line = flowLine(instance);
  if (line !== undefined && !instance.contiguous) solveRing(standing, line, clock.share(0.8));
  if (standing.settled) return;
  const packer = new FirstFit(instance, stripsOf(shortestRoutes(instance, (choice) => choice.width)));
  const order = packer.strips.map((_, index) => index);
  packer.pack(order);
  standing.offer(packer.layout(order));
}
