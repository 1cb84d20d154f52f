import { InputError } from "../../base/errors.js";
import { checkLimit } from "../../base/limits.js";
import { quoted } from "../../base/names.js";
import { counted } from "../../base/wording.js";
import { demandId } from "../demands/columns.js";
import type { FileDemand } from "../demands/nodes.js";
import { checkedSlices } from "../demands/slices.js";
import type { Draft, DraftDemand } from "../source/draft.js";
import type { Remarks } from "../source/remarks.js";
import { stated } from "../source/values.js";
import { converted, RATE, squeezed } from "../units.js";
import type { Sites } from "./sites.js";

/** In Gb/s unless the file names a unit. Those of rate zero are skipped. */
export function settleDemands(
  { demands = [], rateUnit = "", mayMeanBothWays }: Draft,
  sites: Sites,
  file: string,
  remarks: Remarks,
): FileDemand[] {
  if (demands.length === 0) return [];
  const factor = RATE.factorOf(squeezed(rateUnit));
  if (factor !== undefined)
    remarks.note(`Demands: in ${rateUnit}, as the file says${factor === 1 ? "" : ", and converted to Gb/s"}.`);
  else if (rateUnit.trim() === "") {
    const isStated = demands.every(({ inGbps, inSlices }) => inGbps || inSlices);
    if (!isStated) remarks.note("Demands: taken to be in Gb/s, since the file names no unit.");
  } else
    remarks.warn(
      `the demands' unit ${quoted(rateUnit)} is no bit rate, so they are read as Gb/s. demand_scale can convert them.`,
      file,
    );

  const wanted = demands.filter(({ rate }) => rate !== 0);
  if (wanted.length < demands.length)
    remarks.note(`Demands: skipped ${counted(demands.length - wanted.length, "demand")} of rate zero.`);
  checkLimit("demands", wanted.length, file);
  if (mayMeanBothWays) pointToBidirectional(wanted, remarks);
  return wanted.map((demand) => {
    const { source, target, route, via, protection, max_ms, year, bothWays, place } = demand;
    const name = (id: string): string => sites.find(id, place).name;
    return {
      ...stated({ id: demandId(demand.id) }),
      source: name(source),
      target: name(target),
      ...sizeOf(demand, demand.inGbps ? 1 : (factor ?? 1)),
      ...stated({ route: route?.map(name), protection, max_ms, year, via, bothWays }),
      place,
    };
  });
}

/** SNDlib's undirected models list each pair once and mean both ways, and nothing in a file says which model it is for. */
function pointToBidirectional(demands: readonly DraftDemand[], remarks: Remarks): void {
  const pairs = new Set(demands.map(({ source, target }) => `${source}\0${target}`));
  if (demands.length === 0 || demands.some(({ source, target }) => pairs.has(`${target}\0${source}`))) return;
  remarks.onRequest.bidirectional = {
    warning: `${demands[0].place}: no pair of nodes has a demand in reverse, and each demand is served one way. If they mean both ways, as in SNDlib's undirected models, set bidirectional (--bidirectional).`,
  };
}

function sizeOf({ rate, inSlices, place }: DraftDemand, factor: number): { gbps: number } | { slices: number } {
  if (inSlices) return { slices: checkedSlices(rate, place) };
  const gbps = converted(rate, factor);
  if (gbps > 0 && Number.isFinite(gbps)) return { gbps };
  throw new InputError(`this demand's rate is ${rate}. It must be a finite number, and not negative.`, place);
}
