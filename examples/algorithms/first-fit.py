"""First fit, as a start for your own algorithm. flexsweep's docs/algorithms.md describes each field."""
import json
import sys


def solve(problem):
    guard = problem["guard_slices"]
    # Bit n of busy[fibre] is set if slice n is in use, or is the guard of a slot that is.
    busy = [0] * problem["fibres"]
    for fibre, ranges in enumerate(problem["occupied"]):
        for first, last in ranges:
            busy[fibre] |= bits(first - guard, last + guard)

    demands = problem["demands"]
    answer = [None] * len(demands)  # None leaves a demand out.
    order = range(len(demands))  # Try another order here.
    for demand in order:
        best, best_end, routes = None, float("inf"), set()
        for index, candidate in enumerate(demands[demand]["candidates"]):
            # The first candidate on each route has the fewest slices.
            if candidate["route"] in routes:
                continue
            routes.add(candidate["route"])
            trial = busy.copy()
            firsts = [place(lightpath, trial, guard) for lightpath in candidate["lightpaths"]]
            if None in firsts:
                continue
            end = max(first + lightpath["slices"] for first, lightpath in zip(firsts, candidate["lightpaths"]))
            if end < best_end and (problem["max_slices"] is None or end <= problem["max_slices"]):
                best, best_end = trial, end
                answer[demand] = {"candidate": index, "first_slices": firsts}
        busy = best or busy
    return answer


def place(lightpath, busy, guard):
    """Takes the lowest slot that is free on all the lightpath's fibres, and returns its first slice, or None."""
    used = 0
    for fibre in lightpath["fibres"]:
        used |= busy[fibre]
    slot = bits(0, lightpath["slices"] - 1)
    # Bands and tuning ranges limit where a lightpath may start.
    for first, highest in lightpath.get("starts", [(0, float("inf"))]):
        while clash := (used >> first) & slot:
            first += clash.bit_length()
        if first <= highest:
            break
    else:
        return None
    for fibre in lightpath["fibres"]:
        busy[fibre] |= bits(first - guard, first + lightpath["slices"] - 1 + guard)
    return first


def bits(first, last):
    return (1 << (last + 1)) - (1 << max(first, 0))


if __name__ == "__main__":
    # Standard output is for answers only. To debug, use print(..., file=sys.stderr).
    for line in sys.stdin:
        print(json.dumps(solve(json.loads(line))), flush=True)
