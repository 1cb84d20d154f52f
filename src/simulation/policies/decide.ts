// What the simulator asks of a policy, built in or the user's own.
import type { NetworkState } from "../network-state.js";
import type { Offer, Placements } from "../offer.js";
import type { Draw, Request } from "../request-stream.js";
import type { SimulatedNetwork } from "../simulated-network.js";

/** Takes the spectrum that is to serve the request, and gives what it took. Undefined blocks the request. */
export type Decide = (request: Request, offer: Offer) => Placements | undefined | Promise<Placements | undefined>;

export interface PolicyStart {
  readonly network: SimulatedNetwork;
  readonly state: NetworkState;
  readonly draw: Draw;
}

/** It is called once for each replication. */
export type StartPolicy = (start: PolicyStart) => Decide | Promise<Decide>;
