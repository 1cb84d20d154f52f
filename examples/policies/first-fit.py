"""First fit for dynamic traffic, as a start for your own policy. flexsweep's docs/dynamic.md describes each field."""
import json
import sys


def decide(request, network):
    candidates = request["candidates"]
    order = range(len(candidates))  # By route, and then by slices. Try another order here.
    for index in order:
        first_slices = lowest_slots(candidates[index]["lightpaths"], network["guard_slices"])
        if first_slices is not None:
            return {"candidate": index, "first_slices": first_slices}
    return None  # None blocks the request.


def lowest_slots(lightpaths, guard):
    """The lowest first slice for each lightpath, or None if one of them has no room."""
    firsts = []
    for lightpath in lightpaths:
        # Its starts allow for the network, but not for the candidate's earlier lightpaths on the same fibres.
        earlier = [
            range(first - guard - lightpath["slices"] + 1, first + other["slices"] + guard)
            for first, other in zip(firsts, lightpaths)
            if other["fibres"] == lightpath["fibres"]
        ]
        starts = (start for low, high in lightpath["starts"] for start in range(low, high + 1))
        first = next((start for start in starts if not any(start in clash for clash in earlier)), None)
        if first is None:
            return None
        firsts.append(first)
    return firsts


if __name__ == "__main__":
    # Standard output is for decisions only. To debug, use print(..., file=sys.stderr).
    for line in sys.stdin:
        request = json.loads(line)
        if "network" in request:  # A replication starts, so reset any state of your own here.
            network = request["network"]
        print(json.dumps(decide(request, network)), flush=True)
