// A request as a user's policy sees it. Making all of that anew for each request would take most of the time, so the
// candidates are made once and frozen, and what changes is worked out when it is read.
import type { AlgorithmLightpath } from "../../candidates/shown.js";
import type { Offer, RequestCandidate, RequestLightpath } from "../offer.js";
import type { Request } from "../request-stream.js";
import type { Range } from "../spectrum/spectrum.js";
import { pairsTaken } from "../state-plan.js";
import type { PolicyStart } from "./decide.js";
import type { PolicyCandidate, PolicyDeparture, PolicyLightpath, PolicyRequest } from "./policy.js";

/** The request that is being decided on this thread. Candidates outlive a replication, so they find its state here. */
const present = {
  start: undefined as unknown as PolicyStart,
  gbps: 0,
  /** The lightpath whose starts were read last. A policy mostly reads them twice: to test them, and to take one. */
  lightpath: undefined as RequestLightpath | undefined,
  starts: [] as readonly Range[],
};

class LightpathView {
  readonly #lightpath: RequestLightpath;
  /** Undefined if it has the rate of the request. */
  readonly #gbps: number | null | undefined;
  readonly fibres: readonly number[];
  readonly slices: number;
  readonly format: string | null;

  constructor(lightpath: RequestLightpath, shown: AlgorithmLightpath, takesAnyRate: boolean) {
    this.#lightpath = lightpath;
    this.#gbps = takesAnyRate ? undefined : shown.rate_gbps;
    this.fibres = Object.freeze([...shown.fibres]);
    this.slices = shown.slices;
    this.format = shown.format;
    Object.defineProperties(this, LightpathView.#CHANGING);
    if (shown.gsnr_db !== undefined) Object.assign(this, { gsnr_db: shown.gsnr_db });
    Object.freeze(this);
  }

  /** They are each view's own properties, so that a copy of the view, and its JSON, have them too. */
  static readonly #CHANGING: PropertyDescriptorMap & ThisType<LightpathView> = {
    rate_gbps: {
      enumerable: true,
      get(this: LightpathView) {
        return this.#gbps === undefined ? present.gbps : this.#gbps;
      },
    },
    starts: {
      enumerable: true,
      get(this: LightpathView) {
        if (present.lightpath === this.#lightpath) return present.starts;
        const { spectrum } = present.start.state;
        present.lightpath = this.#lightpath;
        present.starts = spectrum.findStarts(this.#lightpath) < 0 ? [] : spectrum.rangesOf(spectrum.starts);
        return present.starts;
      },
    },
  };
}

export interface OfferView {
  readonly source: string;
  readonly target: string;
  readonly hasRate: boolean;
  /** The candidates that the indices of a decision stand for. */
  readonly candidates: readonly RequestCandidate[];
  readonly shown: readonly PolicyCandidate[];
}

export function offerView({ network }: PolicyStart, request: Request, offer: Offer): OfferView {
  if (offer.view !== undefined) return offer.view as OfferView;
  const { source, target, slices } = network.source.flowAt(request.flow);
  const candidates = offer.all();
  const shown = candidates.map(({ shown: one, lightpaths: own }): PolicyCandidate => {
    const lightpaths = own.map(
      (lightpath, at): unknown =>
        new LightpathView(lightpath, one.lightpaths[at], network.candidates.takesAnyRate(lightpath)),
    );
    return Object.freeze({ ...one, lightpaths: Object.freeze(lightpaths as PolicyLightpath[]) });
  });
  const view = { source, target, hasRate: slices === undefined, candidates, shown: Object.freeze(shown) };
  offer.view = view;
  return view;
}

/** Making one starts its request's turn. */
export class RequestView implements PolicyRequest {
  readonly number: number;
  readonly arrival: number;
  readonly holding: number;
  readonly source: string;
  readonly target: string;
  readonly gbps: number | null;
  readonly candidates: readonly PolicyCandidate[];

  constructor(start: PolicyStart, request: Request, offer: OfferView) {
    present.start = start;
    present.gbps = request.gbps;
    present.lightpath = undefined;
    this.number = request.number;
    this.arrival = request.arrival;
    this.holding = request.holding;
    this.source = offer.source;
    this.target = offer.target;
    this.gbps = offer.hasRate ? request.gbps : null;
    this.candidates = offer.shown;
  }

  get departures(): PolicyDeparture[] {
    const { network, state } = present.start;
    const { sliceAt, hasPairs } = network.layout;
    return (state.departed ?? []).map(({ request, placements }) => ({
      number: request.number,
      lightpaths: placements.map((placement) => ({
        fibres: placement.lightpath.fibres.slice(),
        first_slice: sliceAt[placement.position],
        slices: placement.lightpath.slices,
        ...(hasPairs && { pairs: pairsTaken(network, placement) }),
      })),
    }));
  }
}
