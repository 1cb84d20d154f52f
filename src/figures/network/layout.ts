// Positions for a graph that has none: nodes lie about as far apart as they are in hops.
// This is stress minimisation by stochastic gradient descent, with a fixed seed.
import seedrandom from "seedrandom";
import { centreOf, cross, distanceToSegment, type Point } from "./geometry.js";

/** Its ends are the numbers of two nodes. */
export interface Edge {
  readonly a: number;
  readonly b: number;
}

const ROUNDS = 30;

/** An edge comes out about 1 long, and the drawing wider than it is tall. */
export function layOut(count: number, edges: readonly Edge[]): Point[] {
  const hops = hopsBetween(count, edges);
  const random = seedrandom("layout\0");
  // A small graph can afford many tries, and shows every crossing.
  const tries = Math.min(40, Math.floor(4e5 / (count + edges.length) ** 2));
  let best = settle(hops, random);
  let least = tries > 0 ? clutter(best, edges) : 0;
  for (let attempt = 0; attempt < tries && least > 0; attempt++) {
    const points = settle(hops, random);
    const found = clutter(points, edges);
    if (found < least) [best, least] = [points, found];
  }
  return levelled(best);
}

/** Nodes that no path joins count as one hop farther apart than any that are joined. */
function hopsBetween(count: number, edges: readonly Edge[]): Uint16Array[] {
  const neighbours = Array.from({ length: count }, (): number[] => []);
  for (const { a, b } of edges) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  let most = 0;
  const rows = neighbours.map((_, start) => {
    const hops = new Uint16Array(count);
    const reached = [start];
    for (const node of reached) {
      for (const next of neighbours[node]) {
        if (next === start || hops[next] > 0) continue;
        hops[next] = hops[node] + 1;
        most = Math.max(most, hops[next]);
        reached.push(next);
      }
    }
    return hops;
  });
  return rows.map((row) => row.map((hops) => hops || most + 1));
}

/** Moves each pair of nodes towards its proper distance, by less in each round, and by less the farther they are. */
function settle(hops: readonly Uint16Array[], random: () => number): Point[] {
  const count = hops.length;
  const [x, y] = [Float64Array.from(hops, random), Float64Array.from(hops, random)];
  const widest = hops.reduce((most, row) => Math.max(most, ...row), 1);
  const partners = Math.min(count, 200);
  for (let round = 0; round < ROUNDS; round++) {
    const pace = widest ** 2 * (0.02 / widest ** 2) ** (round / (ROUNDS - 1));
    for (let step = 0; step < count * partners; step++) {
      const [a, b] = [Math.floor(random() * count), Math.floor(random() * count)];
      const [dx, dy] = [x[a] - x[b], y[a] - y[b]];
      const apart = Math.sqrt(dx * dx + dy * dy);
      if (apart === 0) continue;
      const pull = (Math.min(1, pace / hops[a][b] ** 2) * (apart - hops[a][b])) / (2 * apart);
      x[a] -= pull * dx;
      y[a] -= pull * dy;
      x[b] += pull * dx;
      y[b] += pull * dy;
    }
  }
  return hops.map((_, node) => ({ x: x[node], y: y[node] }));
}

/** Crossings, and what is worse: an edge that seems to touch a node which it only passes. */
function clutter(points: readonly Point[], edges: readonly Edge[]): number {
  let sum = 0;
  for (const { a, b } of edges) {
    for (const other of edges) if (cross(points[a], points[b], points[other.a], points[other.b])) sum += 0.5;
    for (const [node, point] of points.entries()) {
      if (node !== a && node !== b && distanceToSegment(point, points[a], points[b]) < 0.15) sum += 3;
    }
  }
  return sum;
}

/** Turns the drawing so that its long axis is level. */
function levelled(points: readonly Point[]): Point[] {
  const centre = centreOf(points);
  const offsets = points.map(({ x, y }) => ({ x: x - centre.x, y: y - centre.y }));
  const spread = centreOf(offsets.map(({ x, y }) => ({ x: x * x - y * y, y: 2 * x * y })));
  const angle = Math.atan2(spread.y, spread.x) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return offsets.map(({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin }));
}
