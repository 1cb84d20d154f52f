// The requests of one replication, one after another: drawn at random, or read from a trace.
import seedrandom from "seedrandom";
import { extent } from "../base/wording.js";
import { BLOCKED_GBPS_A_SLICE, type Demand } from "../network/problem.js";
import { type Arrivals, type DynamicTraffic, pickRate, type Trace } from "../network/requests.js";

export interface Draw {
  readonly seed: number;
  readonly replication: number;
}

/** A simulation fills the same few of these again and again. New ones would push its data out of the processor's cache. */
export class Request {
  /** Counted from 1, the warm-up included. */
  number = 0;
  arrival = 0;
  holding = 0;
  /** The index of its flow. */
  flow = 0;
  /** Its rate. A request for a fixed number of slices counts 12.5 Gb/s for each. */
  gbps = 0;

  copy(other: Request): void {
    this.number = other.number;
    this.arrival = other.arrival;
    this.holding = other.holding;
    this.flow = other.flow;
    this.gbps = other.gbps;
  }
}

/** What requests between two nodes have in common: their ends and their rules, and any fixed number of slices. */
export type Flow = Omit<Demand, "gbps" | "id" | "place" | "year">;

/** Fills in the next request of a replication each time that it is called. */
export type RequestStream = (request: Request) => void;

/** The share of exponential holding times that are below 2. */
const BELOW_TWO = 1 - Math.exp(-2);

/** The traffic of a point, ready to give the requests of any replication. */
export class RequestSource {
  /** The requests of a replication, and how many of them come first and are not counted. */
  readonly length: number;
  readonly warmup: number;
  readonly isTrace: boolean;
  readonly flowCount: number;
  /** Undefined where every ordered pair of nodes is a flow. */
  readonly listedFlows: readonly Flow[] | undefined;
  /** Whether any request has an `id`. */
  readonly hasIds: boolean;
  /** By listed demand, or by request of the trace. */
  private readonly flowIndex: readonly number[];

  constructor(
    private readonly traffic: DynamicTraffic,
    private readonly nodes: readonly string[],
  ) {
    this.isTrace = traffic.kind === "trace";
    this.warmup = traffic.kind === "trace" ? 0 : traffic.warmup_requests;
    this.length = traffic.kind === "trace" ? traffic.requests.length : this.warmup + traffic.requests;
    const listed = traffic.kind === "trace" ? traffic.requests : traffic.pairs;
    const indices = new Map<string, number>();
    const flows: Flow[] = [];
    this.flowIndex = (listed ?? []).map(({ source, target, slices, route, protection, max_ms }) => {
      const key = JSON.stringify({ source, target, slices, route, protection, max_ms });
      if (!indices.has(key)) indices.set(key, flows.push(JSON.parse(key)) - 1);
      return indices.get(key) as number;
    });
    this.listedFlows = listed && flows;
    this.hasIds = traffic.kind === "trace" && traffic.requests.some(({ id }) => id !== undefined);
    this.flowCount = listed ? flows.length : nodes.length * (nodes.length - 1);
  }

  flowAt(index: number): Flow {
    if (this.listedFlows !== undefined) return this.listedFlows[index];
    const others = this.nodes.length - 1;
    const [source, other] = [Math.floor(index / others), index % others];
    return { source: this.nodes[source], target: this.nodes[other < source ? other : other + 1] };
  }

  /** The lowest and the highest rate of a request. */
  rateRange(): [number, number] {
    const { traffic } = this;
    if (traffic.kind === "trace") return extent(traffic.requests.flatMap(({ gbps }) => gbps ?? []));
    return extent(traffic.rates.flatMap(({ gbps, to_gbps = gbps }) => [gbps, to_gbps]));
  }

  /** A flow of a fixed number of slices takes no rate. */
  flowDemand(index: number, gbps: number): Demand {
    const flow = this.flowAt(index);
    return (flow.slices === undefined ? { ...flow, gbps } : flow) as Demand;
  }

  /** A request as the demand of a plan. */
  demandOf({ number, flow, gbps }: Request): Demand {
    const id = this.traffic.kind === "trace" ? this.traffic.requests[number - 1].id : undefined;
    return { ...(id !== undefined && { id }), ...this.flowDemand(flow, gbps) };
  }

  open(draw: Draw): RequestStream {
    return this.traffic.kind === "trace" ? this.replay(this.traffic) : this.drawn(this.traffic, draw);
  }

  private replay({ requests }: Trace): RequestStream {
    let number = 0;
    return (request) => {
      request.arrival = requests[number].arrival;
      request.holding = requests[number].holding;
      request.flow = this.flowIndex[number];
      request.gbps = gbpsOf(requests[number]);
      request.number = ++number;
    };
  }

  /** Each request takes four draws whatever the parameters are, so all points of a sweep see the same draws. */
  private drawn(traffic: Arrivals, { seed, replication }: Draw): RequestStream {
    const { load_erlang, rates, pairs } = traffic;
    const { flowCount, flowIndex } = this;
    const random = seedrandom.alea(`requests ${seed}/${replication}`);
    const totalWeight = rates.reduce((sum, { weight }) => sum + weight, 0);
    // Scaling the draw gives the times that drawing again would, and keeps the later draws in step.
    const holdingShare = traffic.holding === "truncated" ? BELOW_TWO : 1;
    const pickPair = pairs && weightedPicker(pairs.map(gbpsOf));
    const clock = { number: 0, arrival: 0 };
    return (request) => {
      clock.arrival -= Math.log(1 - random()) / load_erlang;
      request.number = ++clock.number;
      request.arrival = clock.arrival;
      request.holding = -Math.log(1 - holdingShare * random());
      request.gbps = pickRate(rates, random() * totalWeight);
      const draw = random();
      if (pairs === undefined || pickPair === undefined) request.flow = Math.floor(draw * flowCount);
      else {
        const pair = pickPair(draw);
        request.flow = flowIndex[pair];
        if (pairs[pair].gbps === undefined) request.gbps = gbpsOf(pairs[pair]);
      }
    };
  }
}

function gbpsOf(demand: Demand): number {
  return demand.gbps ?? demand.slices * BLOCKED_GBPS_A_SLICE;
}

/** Turns a draw from 0 to 1 into an index, each in proportion to its weight. */
function weightedPicker(weights: readonly number[]): (draw: number) => number {
  let total = 0;
  const upTo = Float64Array.from(weights, (weight) => {
    total += weight;
    return total;
  });
  return (draw) => {
    let [low, high] = [0, upTo.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (draw * total < upTo[middle]) high = middle;
      else low = middle + 1;
    }
    return low;
  };
}
