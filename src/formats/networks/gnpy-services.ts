import type { DraftDemand } from "../source/draft.js";
import { plainNumber, required, requiredNumber, yesOrNo } from "../source/values.js";
import { Entry } from "../syntax/entry.js";
import type { NetworkFormat } from "./format.js";
import { unwrapped } from "./gnpy.js";

/** GNPy's requests for paths. Their ends are transceivers, which the network's file ties to its nodes. */
export const gnpyServices: NetworkFormat = {
  name: "GNPy services",
  recognises: (source) => source.syntax === "JSON" && unwrapped(source.json, "path-request") !== undefined,
  descriptive: /^(?:(?:src|dst|link)-tp-id|technology|hop-type)$/,
  read({ json, remarks }) {
    remarks.advise("flexsweep chooses each demand's modes and slices itself, and routes each on its own.");
    const requests = (unwrapped(json, "path-request") as Entry).objects("path-request");
    return { links: [], demands: requests.map(demand), rateUnit: "b/s" };
  },
};

function demand(request: Entry): DraftDemand {
  const { place } = request;
  const bandwidth = request.object("path-constraints")?.object("te-bandwidth")?.text("path_bandwidth");
  return {
    id: request.text("request-id"),
    bothWays: yesOrNo(request.text("bidirectional"), "bidirectional", place) || undefined,
    source: required(request.text("source"), "a request's source", place),
    target: required(request.text("destination"), "a request's destination", place),
    rate: requiredNumber(bandwidth, "path_bandwidth", place),
    via: nodesToPass(request),
    place,
  };
}

/** Undefined if the request names none, or also names nodes to avoid: the whole list is then named as unused. */
function nodesToPass(request: Entry): DraftDemand["via"] {
  const [outer, inner] = ["explicit-route-objects", "route-object-include-exclude"];
  const holder = request.peek(outer);
  const hops = holder instanceof Entry ? holder.objects(inner) : [];
  if (hops.length === 0 || hops.some((hop) => /exclude/.test(hop.text("explicit-route-usage") ?? ""))) return undefined;
  request.get(outer);
  return hops
    .map((hop, index) => ({ hop, index: plainNumber(hop.text("index")) ?? index }))
    .sort((a, b) => a.index - b.index)
    .map(({ hop }) => {
      const stated = hop.object("num-unnum-hop");
      return {
        name: required(stated?.text("node-id"), "a hop's node-id", hop.place),
        isStrict: stated?.text("hop-type") === "STRICT",
      };
    });
}
