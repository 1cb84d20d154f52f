// Where a lightpath of a tiny problem works: in which bands it reaches, and to which slots it tunes. No logic of src/.
import { type Band, type Fibre, type Line, type Mode, type Problem, withDefaults } from "../src/network/problem.js";
import { routeGsnrDb } from "./gn-model.js";
import { directions, lengthOf, sum } from "./routings.js";

const ratio = (db: number) => 10 ** (db / 10);

/** Each band with its first slice and the slice after its last. A problem that lists none has one endless band. */
export function bandsOf({ bands }: Pick<Problem, "bands">): { name?: string; thz: number; from: number; to: number }[] {
  const sizes = bands?.map(({ from_thz, to_thz }) => Math.floor((to_thz - from_thz) * 80 + 1e-6)) ?? [];
  const listed = bands?.map(({ band, from_thz }, at) => {
    const from = sum(sizes.slice(0, at));
    return { name: band, thz: from_thz, from, to: from + sizes[at] };
  });
  return listed ?? [{ thz: 191.3, from: 0, to: Number.POSITIVE_INFINITY }];
}

export const bandAt = (problem: Problem, slice: number) => bandsOf(problem).findLastIndex(({ from }) => from <= slice);

/** The noise over signal in 0.1 nm of one link's worst channel in a band, by the formulas of docs/physics.md. */
function ramanNoise(km: number, { gbd = 0, slices }: Mode, line: Line, bands: readonly Band[], band: number): number {
  const [c, h, lambda, D, S, gamma, Cr] = [299_792_458, 6.62607015e-34, 1550e-9, 16.7e-6, 0.067e3, 1.27e-3, 2.8e-17];
  const [R, slot, a] = [gbd * 1e9, slices * 12.5e9, (line.loss_db_per_km * Math.LN10) / 1e4];
  const combs = bandsOf({ bands }).map(({ thz, from, to }) =>
    Array.from({ length: Math.floor((to - from) / slices) }, (_, k) => thz * 1e12 + (k + 0.5) * slot),
  );
  const all = combs.flat();
  const P = (ratio(line.launch_dbm - 30) * slot) / 50e9;
  const b2 = (-D * lambda ** 2) / (2 * Math.PI * c);
  const b3 = (lambda / (2 * Math.PI * c)) ** 2 * (lambda ** 2 * S + 2 * lambda * D);
  const spans = Math.ceil(km / line.span_km);
  const Leff = (1 - Math.exp((-a * km * 1e3) / spans)) / a;
  const drain = (f: number) => (f - sum(all) / all.length) * all.length * P * Cr;
  const w = (f: number) => Math.exp(-drain(f) * Leff);
  const F = (f: number, g: (a: number) => number) => {
    const T = (2 * a - drain(f)) ** 2;
    return ((T - a * a) * g(a)) / a + ((4 * a * a - T) * g(2 * a)) / (2 * a);
  };
  const term = (f: number, k: number) => {
    const phi = 1.5 * Math.PI ** 2 * (b2 + 2 * Math.PI * b3 * (f - c / lambda));
    const psi = 2 * Math.PI ** 2 * (k - f) * (b2 + Math.PI * b3 * (f + k - (2 * c) / lambda));
    if (k !== f) return (32 / (27 * R * psi)) * F(k, (x) => Math.atan((psi * R) / x));
    return ((4 * Math.PI) / (9 * R * R * phi)) * F(f, (x) => Math.asinh((phi * R * R) / (Math.PI * x)));
  };
  const noises = combs[band].map((f) => {
    const ase = (gain: number) => (h * f * R * ratio(bands[band].noise_figure_db ?? line.noise_figure_db) * gain) / P;
    const gain = (Math.exp((a * km * 1e3) / spans) * sum(all.map(w))) / all.length / w(f);
    const eta = (gamma ** 2 / (3 * a * a)) * sum(all.map((k) => term(f, k)));
    return ase(ratio(line.roadm_loss_db)) + spans * (ase(gain) + eta * (a * Leff * P) ** 2);
  });
  return noises.length > 0 ? (Math.max(...noises) * 12.5e9) / R : Number.POSITIVE_INFINITY;
}

const noises = new WeakMap<Problem, Map<string, number>>();

export function gsnrOf(problem: Problem, route: Fibre[], mode: Mode, band = 0): number {
  const known = noises.get(problem) ?? new Map<string, number>();
  noises.set(problem, known);
  const { bands } = problem;
  const line = withDefaults(problem.parameters);
  const noiseOf = (linksKm: number[]) =>
    bands
      ? sum(linksKm.map((km) => ramanNoise(km, mode, line, bands, band)))
      : ratio(-routeGsnrDb(linksKm, mode, line)) - ratio(-40) - ratio(-38);
  const each = directions(problem, route).map((fibres) => {
    const linksKm = fibres.map(({ km }) => km);
    const key = `${linksKm} ${mode.gbd} ${mode.slices} ${band}`;
    known.set(key, known.get(key) ?? noiseOf(linksKm));
    return known.get(key) ?? Number.NaN;
  });
  return -10 * Math.log10(Math.max(...each) + ratio(-(mode.tx_osnr_db ?? 40)) + ratio(-line.add_drop_osnr_db));
}

export function reachesIn(problem: Problem, route: Fibre[], mode: Mode, band: number): boolean {
  const { reach, margin_db } = withDefaults(problem.parameters);
  if (directions(problem, route).some((fibres) => lengthOf(fibres) > mode.reach_km + 1e-6)) return false;
  return reach === "table" || gsnrOf(problem, route, mode, band) - margin_db >= (mode.osnr_db ?? Number.NaN);
}

/** The first slices, of slots that end by `top`, at which a lightpath lies in one band, reaches and is in tune. */
export function firstSlices(
  problem: Problem,
  route: Fibre[],
  width: number,
  mode: Mode | undefined,
  top: number,
): number[] {
  return bandsOf(problem).flatMap(({ thz, from, to }, band) => {
    if (mode !== undefined && !reachesIn(problem, route, mode, band)) return [];
    const firsts = Array.from({ length: Math.max(0, Math.min(to, top) - from - width + 1) }, (_, at) => from + at);
    return firsts.filter((first) => {
      const centre = thz + (first - from + width / 2) / 80;
      return centre > (mode?.min_thz ?? 0) - 1e-7 && centre < (mode?.max_thz ?? 1e9) + 1e-7;
    });
  });
}
