// The busy slices of one fibre, as a rising list: the first slice of a busy range, the first free one after it, and so on.
// The width of a range therefore doesn't affect the speed.

/** Adds a range that starts no lower than those before it. It may touch or overlap them. */
export function appendRange(edges: number[], first: number, end: number): void {
  if (edges.length > 0 && first <= edges[edges.length - 1]) edges.push(Math.max(edges.pop() as number, end));
  else edges.push(first, end);
}

/** Takes a range that is free, or frees one that was taken. */
export function toggleRange(edges: number[], first: number, end: number): void {
  toggleEdge(edges, first);
  toggleEdge(edges, end);
}

/** `first` itself if `width` slices are free from there, and otherwise the end of the first range in their way. */
export function pastObstacle(edges: readonly number[], first: number, width: number): number {
  const next = countUpTo(edges, first);
  if (next % 2 === 1) return edges[next];
  return edges[next] < first + width ? edges[next + 1] : first;
}

/** The lowest end of a busy range above a slice. It is infinite if there is none. */
export function nextEnd(edges: readonly number[], slice: number): number {
  return edges[countUpTo(edges, slice) | 1] ?? Number.POSITIVE_INFINITY;
}

function toggleEdge(edges: number[], edge: number): void {
  const next = countUpTo(edges, edge);
  if (next > 0 && edges[next - 1] === edge) edges.splice(next - 1, 1);
  else edges.splice(next, 0, edge);
}

/** How many of the sorted values are at most `most`. */
function countUpTo(sorted: readonly number[], most: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= most) low = middle + 1;
    else high = middle;
  }
  return low;
}
