// The network and its requests as a user's policy sees them. Nothing that the policy is handed belongs to the simulator.
import { bandRanges } from "../../network/bands.js";
import type { LivingRequest } from "../network-state.js";
import type { Offer, RequestCandidate, RequestLightpath } from "../offer.js";
import type { Request } from "../request-stream.js";
import type { Range, Spectrum } from "../spectrum/spectrum.js";
import { pairsTaken } from "../state-plan.js";
import type { PolicyStart } from "./decide.js";
import type { PolicyCandidate, PolicyDeparture, PolicyLightpath, PolicyNetwork, PolicyRequest } from "./policy.js";

export function networkView({ network, state, draw }: PolicyStart, settings: PolicyNetwork["settings"]): PolicyNetwork {
  const { problem, layout, source } = network;
  const { spectrum } = state;
  const { firstRow } = layout;
  const fibre_list = problem.fibres.map(({ link, source, target, km }, at) => {
    return { link, source, target, km, pairs: firstRow[at + 1] - firstRow[at] };
  });
  const rowOf = (fibre: number, pair: number): number => {
    if (Number.isInteger(pair) && pair >= 1 && pair <= firstRow[fibre + 1] - firstRow[fibre])
      return firstRow[fibre] + pair - 1;
    throw new RangeError(`there is no fibre ${fibre} with a pair ${pair}. Fibres count from 0, and pairs from 1.`);
  };
  const ranges = (fibre: number, pair = 1): Range[] => spectrum.rangesInUse(rowOf(fibre, pair));
  const onFurtherPairs = ({ pairs }: { pairs: number }, fibre: number) =>
    Array.from({ length: pairs - 1 }, (_, at) => at + 2).flatMap((pair) =>
      ranges(fibre, pair).map(([first_slice, last_slice]) => ({ fibre, pair, first_slice, last_slice })),
    );
  return {
    ...draw,
    settings: structuredClone(settings),
    nodes: [...problem.nodes],
    fibres: fibre_list.length,
    fibre_list,
    bidirectional: layout.bidirectional,
    guard_slices: problem.parameters.guard_slices,
    max_slices: layout.slices,
    ...(problem.bands && {
      bands: bandRanges(problem.bands).map(({ band: { band }, first, end }) => {
        return { band, first_slice: first, last_slice: end - 1 };
      }),
    }),
    occupied: fibre_list.map((_, fibre) => ranges(fibre)),
    ...(layout.hasPairs && { occupied_on_pairs: fibre_list.flatMap(onFurtherPairs) }),
    requests: source.length,
    warmup_requests: source.warmup,
    spectrum: { ranges, used: (fibre, pair = 1) => spectrum.used[rowOf(fibre, pair)] },
  };
}

/** The request that is being decided on this thread. Views outlive a replication, so they find the spectrum here. */
const present: { spectrum?: Spectrum; turn: number } = { turn: 0 };

/** Its `starts` are found when they are first read in a turn, since a policy reads few of them. */
class LightpathView {
  readonly #lightpath: RequestLightpath;
  #turn = 0;
  #starts: readonly Range[] = [];

  constructor(lightpath: RequestLightpath) {
    this.#lightpath = lightpath;
  }

  /** It is made each view's own property, so that a copy of the view, and its JSON, have it too. */
  static readonly STARTS = {
    enumerable: true,
    get(this: LightpathView): readonly Range[] {
      if (this.#turn === present.turn) return this.#starts;
      const spectrum = present.spectrum as Spectrum;
      this.#turn = present.turn;
      this.#starts = spectrum.findStarts(this.#lightpath) < 0 ? [] : spectrum.rangesOf(spectrum.starts);
      return this.#starts;
    },
  };
}

interface OfferView {
  readonly source: string;
  readonly target: string;
  readonly hasRate: boolean;
  /** The candidates that the indices of a decision stand for. */
  readonly candidates: readonly RequestCandidate[];
  readonly shown: readonly PolicyCandidate[];
}

const views = new WeakMap<Offer, OfferView>();
/** The rate of the request that is being decided, which is that of its elastic lightpaths. */
let presentGbps = 0;
const ELASTIC_RATE = { enumerable: true, get: (): number => presentGbps };

export function offerView({ network }: PolicyStart, request: Request, offer: Offer): OfferView {
  let view = views.get(offer);
  if (view === undefined) {
    const { source, target, slices } = network.source.flowAt(request.flow);
    const candidates = Array.from({ length: offer.routes }, (_, route) => offer.allOn(route)).flat();
    const shown = candidates.map(({ shown, lightpaths }) => {
      const own = shown.lightpaths.map(({ starts: _, fibres, ...rest }, at) => {
        const lightpath = Object.assign(new LightpathView(lightpaths[at]), { fibres: [...fibres] });
        const { rate_gbps, ...fixed } = rest;
        const rate = network.candidates.takesAnyRate(lightpaths[at])
          ? ELASTIC_RATE
          : { enumerable: true, value: rate_gbps };
        Object.defineProperties(Object.assign(lightpath, fixed), { rate_gbps: rate, starts: LightpathView.STARTS });
        Object.freeze(lightpath.fibres);
        return Object.freeze(lightpath) as unknown as PolicyLightpath;
      });
      return Object.freeze({ ...shown, lightpaths: Object.freeze(own) });
    });
    view = { source, target, hasRate: slices === undefined, candidates, shown: Object.freeze(shown) };
    views.set(offer, view);
  }
  return view;
}

/** It starts the request's turn, and takes the departures from the state. */
export function requestView(start: PolicyStart, request: Request, view: OfferView): PolicyRequest {
  const { state } = start;
  const departures = state.departed?.map((left) => departureView(start, left)) ?? [];
  state.departed = [];
  present.spectrum = state.spectrum;
  present.turn++;
  presentGbps = request.gbps;
  const { number, arrival, holding, gbps } = request;
  const { source, target, hasRate, shown } = view;
  return { number, arrival, holding, source, target, gbps: hasRate ? gbps : null, candidates: shown, departures };
}

function departureView({ network }: PolicyStart, { request, placements }: LivingRequest): PolicyDeparture {
  const { sliceAt, hasPairs } = network.layout;
  const lightpaths = placements.map((placement) => {
    const { fibres, slices } = placement.lightpath;
    const own = { fibres: fibres.slice(), first_slice: sliceAt[placement.position], slices };
    return hasPairs ? { ...own, pairs: pairsTaken(network, placement) } : own;
  });
  return { number: request.number, lightpaths };
}
