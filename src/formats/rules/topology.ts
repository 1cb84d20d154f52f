import { InputError } from "../../base/errors.js";
import { checkLimit } from "../../base/limits.js";
import { quoted } from "../../base/names.js";
import { counted } from "../../base/wording.js";
import type { Link, Topology } from "../../network/topology.js";
import { nodeName } from "../node-name.js";
import type { Draft, NodePositions } from "../source/draft.js";
import { type Remarks, someOf } from "../source/remarks.js";
import { stated } from "../source/values.js";
import { warnOfDisconnected } from "./connection.js";
import { settleDemands } from "./demands.js";
import { noteParallelLinks, settleDirection } from "./direction.js";
import { areWhole, isGeographic, type JoinedLink, settleLengths } from "./lengths.js";
import { withPositions } from "./positions.js";
import { settleRiskGroups } from "./risk-groups.js";
import { type Sites, settleSites } from "./sites.js";

/** Applies the rules that hold for every format, and notes each one that had a say. */
export function settleTopology(draft: Draft, file: string, remarks: Remarks, table?: NodePositions): Topology {
  checkLimit("links", draft.links.length, file);
  const own = settleSites(draft, file, remarks);
  const placed = draft.positions === undefined ? own : withPositions(own, draft.positions, false, remarks);
  const isPlane = (table?.positions ?? draft.positions)?.some(({ inKm }) => inKm) === true;
  const inDegrees = !isPlane && isGeographic(draft.positions ? { coordinates: "degrees" } : draft, placed.all, remarks);
  const sites = table === undefined ? placed : withPositions(placed, table.positions, inDegrees, remarks);
  const listed = withoutLoops(joinLinks(draft, sites), remarks);
  if (listed.length === 0) {
    const cure = draft.demands?.length
      ? " It has demands: give it as traffic (--traffic), with a network from another file."
      : "";
    throw new InputError(`this file holds no links between two nodes.${cure}`, file);
  }
  const joined = inService(listed, remarks);
  const geographic = !isPlane && (inDegrees || table !== undefined);
  const lengths = settleLengths(joined, isPlane ? "plane" : geographic ? "sphere" : undefined, remarks);
  const mayBePlanar = geographic && table === undefined && draft.coordinates === "either" && areWhole(sites.all);
  if (mayBePlanar && joined.some(({ km }) => km === undefined)) {
    remarks.warn(
      "the coordinates are taken for degrees, though the file doesn't say so and all are whole numbers. If they are points on a plane, give them in a table of node,x (km),y (km) with coordinates (--coordinates).",
      file,
    );
  }
  const directed = settleDirection(joined, draft.directed, remarks);
  noteParallelLinks(joined, directed, remarks);
  warnOfDisconnected(sites.all, joined, file, remarks);
  const groups = settleRiskGroups(joined, remarks);
  const links = joined.map(
    ({ id, number, from, to, directed, passes, max_fibres, place }, index): Link => ({
      id,
      source: from.name,
      target: to.name,
      ...stated({ km: lengths[index], directed, srlg: groups[index], max_fibres }),
      ...(id !== String(number) && { number }),
      ...(passes?.length && { passes: passes.map(nodeName) }),
      place,
    }),
  );
  return { sites: sites.all, geographic, links, directed, demands: settleDemands(draft, sites, file, remarks) };
}

type NumberedLink = JoinedLink & { readonly id: string; readonly number: number };

/** Links keep the file's ids if each has one of its own; otherwise they are numbered from 1. */
function joinLinks({ links }: Draft, sites: Sites): NumberedLink[] {
  const ids = links.map(({ id }) => id?.trim() ?? "");
  const distinct = !ids.includes("") && new Set(ids).size === ids.length;
  return links.map((link, index) => ({
    ...link,
    id: distinct ? ids[index] : String(index + 1),
    number: index + 1,
    from: sites.find(link.source, link.place),
    to: sites.find(link.target, link.place),
  }));
}

function withoutLoops(links: readonly NumberedLink[], remarks: Remarks): NumberedLink[] {
  const loops = links.filter(({ from, to }) => from === to);
  if (loops.length > 0) {
    const nodes = someOf(loops.map(({ from }) => quoted(from.name)));
    remarks.warn(`dropped ${counted(loops.length, "self-loop")}, at ${nodes}.`, loops[0].place);
  }
  return links.filter(({ from, to }) => from !== to);
}

function inService(links: readonly NumberedLink[], remarks: Remarks): NumberedLink[] {
  const down = links.filter((link) => link.down);
  if (down.length > 0) {
    const names = someOf(down.map(({ from, to }) => `${quoted(from.name)} to ${quoted(to.name)}`));
    remarks.warn(
      `left out ${counted(down.length, "link")} marked as down, or at a node that is: ${names}.`,
      down[0].place,
    );
  }
  return links.filter((link) => !link.down);
}
