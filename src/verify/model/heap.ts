interface Ranked {
  readonly cost: number;
  /** Decides between equal costs. */
  readonly tie: number;
}

const before = (a: Ranked, b: Ranked): boolean => a.cost < b.cost || (a.cost === b.cost && a.tie < b.tie);

/** A binary heap that gives the cheapest item first. An item of infinite cost is dropped. */
export class Heap<Item extends Ranked> {
  private readonly items: Item[] = [];

  push(item: Item): void {
    if (item.cost === Number.POSITIVE_INFINITY) return;
    const { items } = this;
    let at = items.length;
    for (; at > 0 && before(item, items[(at - 1) >> 1]); at = (at - 1) >> 1) items[at] = items[(at - 1) >> 1];
    items[at] = item;
  }

  pop(): Item | undefined {
    const { items } = this;
    const first = items[0];
    const last = items.pop();
    if (last === undefined || items.length === 0) return last;
    let at = 0;
    for (let child = 1; child < items.length; child = 2 * at + 1) {
      if (child + 1 < items.length && before(items[child + 1], items[child])) child++;
      if (!before(items[child], last)) break;
      items[at] = items[child];
      at = child;
    }
    items[at] = last;
    return first;
  }
}
