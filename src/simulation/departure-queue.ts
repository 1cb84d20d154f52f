import type { Placements } from "./offer.js";
import { Request } from "./request-stream.js";

export class LivingRequest {
  readonly request = new Request();
  placements: Placements = [];
}

/**
 * The living requests, by the time at which they leave. It is a binary heap in typed arrays, whose items stay where they
 * are and are used again: moving them about, as `Heap` does, took a sixth of a simulation's time.
 */
export class DepartureQueue {
  /** Counted from 1. Past the last entry every time is infinite. */
  private times = new Float64Array(64).fill(Number.POSITIVE_INFINITY);
  /** For each entry, where its item is. Past the last entry come the places that are free. */
  private places = new Int32Array(64).map((_, at) => at);
  private readonly items = [new LivingRequest()];
  private size = 0;

  /** Infinite when nothing is left. */
  get nextTime(): number {
    return this.times[1];
  }

  push(request: Request, placements: Placements): void {
    if (this.size + 2 === this.times.length) this.grow();
    const { times, places } = this;
    let at = ++this.size;
    const place = places[at];
    if (place === this.items.length) this.items.push(new LivingRequest());
    this.items[place].request.copy(request);
    this.items[place].placements = placements;
    const time = request.arrival + request.holding;
    for (; at > 1 && times[at >> 1] > time; at >>= 1) {
      times[at] = times[at >> 1];
      places[at] = places[at >> 1];
    }
    times[at] = time;
    places[at] = place;
  }

  /** The queue must not be empty. What it gives holds until the next `push`. */
  pop(): LivingRequest {
    const { times, places } = this;
    const last = this.size--;
    const top = places[1];
    const time = times[last];
    const place = places[last];
    times[last] = Number.POSITIVE_INFINITY;
    let at = 1;
    for (let child = 2; child < last; child = 2 * at) {
      // Adding the comparison spares a branch that the processor can't foresee.
      child += +(times[child + 1] < times[child]);
      if (times[child] >= time) break;
      times[at] = times[child];
      places[at] = places[child];
      at = child;
    }
    if (last > 1) times[at] = time;
    places[at] = place;
    places[last] = top;
    return this.items[top];
  }

  /** In no particular order. */
  all(): LivingRequest[] {
    return Array.from(this.places.subarray(1, this.size + 1), (place) => this.items[place]);
  }

  private grow(): void {
    const { times, places } = this;
    this.times = new Float64Array(2 * times.length).fill(Number.POSITIVE_INFINITY);
    this.places = new Int32Array(2 * places.length).map((_, at) => at);
    this.times.set(times);
    this.places.set(places);
  }
}
