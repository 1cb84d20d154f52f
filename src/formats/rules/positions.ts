import { InputError } from "../../base/errors.js";
import { didYouMean, quoted } from "../../base/names.js";
import { counted } from "../../base/wording.js";
import type { Site } from "../../network/topology.js";
import { knownNames } from "../node-name.js";
import type { Position } from "../source/draft.js";
import { type Remarks, someOf } from "../source/remarks.js";
import type { Sites } from "./sites.js";

/** Gives the nodes the longitudes and latitudes of a table. `keepOwn` is set if those of the network's file are degrees too. */
export function withPositions(sites: Sites, positions: readonly Position[], keepOwn: boolean, remarks: Remarks): Sites {
  const names = sites.all.map(({ name }) => name);
  const [known, isNode] = [knownNames(names), new Set(names)];
  const matches = (key: "name" | "id"): number => positions.filter((one) => isNode.has(known(one[key] ?? ""))).length;
  const key = matches("id") > matches("name") ? "id" : "name";
  const byName = new Map<string, Position>();
  for (const position of positions) {
    const name = known(position[key] ?? "");
    const earlier = byName.get(name);
    if (earlier !== undefined && (earlier.x !== position.x || earlier.y !== position.y)) {
      throw new InputError(`${quoted(name)} has other coordinates at ${earlier.place}. Keep one row.`, position.place);
    }
    byName.set(name, position);
  }

  const strangers = [...byName].filter(([name]) => !isNode.has(name));
  if (strangers.length > 0) {
    const [[name, { place }]] = strangers;
    const text = `the network lacks ${counted(strangers.length, "node")} of this table: ${someOf(strangers.map(([one]) => quoted(one)))}.${didYouMean(
      name,
      names.filter((one) => !byName.has(one)),
    )}`;
    if (strangers.length === byName.size)
      throw new InputError(`${text} It has ${someOf(names.map(quoted), 8)}.`, place);
    remarks.warn(text, place);
  }
  const placed = new Map(
    sites.all.map((site): [Site, Site] => {
      const { x, y } = byName.get(site.name) ?? {};
      return [site, x !== undefined ? { name: site.name, x, y } : keepOwn ? site : { name: site.name }];
    }),
  );
  const replaced = sites.all.filter(
    (site) => keepOwn && site.x !== undefined && byName.get(site.name)?.x !== undefined,
  );
  if (replaced.length > 0)
    remarks.note(`Coordinates: the table's replace the file's own, for ${counted(replaced.length, "node")}.`);
  return { all: [...placed.values()], find: (id, place) => placed.get(sites.find(id, place)) as Site };
}
