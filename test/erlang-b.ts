/** The share of calls that `servers` lose at a load in Erlang, by the usual recursion. */
export function erlangB(load: number, servers: number): number {
  let lost = 1;
  for (let count = 1; count <= servers; count++) lost = (load * lost) / (count + load * lost);
  return lost;
}
