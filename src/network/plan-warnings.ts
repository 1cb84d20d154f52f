// What a valid plan's reader should know: protection that is weaker than it looks, and lightpaths that are mostly empty.
import { quoted } from "../base/names.js";
import { andList, counted } from "../base/wording.js";
import { carriedGbps, connectionsOf, type Path } from "./connections.js";
import { groomingKey } from "./grooming.js";
import type { SolvedPlan } from "./plan.js";
import type { Fibre } from "./problem.js";

const MOST_NAMED = 3;

export function planWarnings(plan: SolvedPlan): string[] {
  return [...protectionWarnings(plan), ...fillWarnings(plan)];
}

function protectionWarnings(plan: SolvedPlan): string[] {
  const { fibres, demands, parameters } = plan.inputs;
  const { protection = "none", disjoint = "link" } = parameters;
  if (protection === "none") return [];
  const coversGroups = disjoint.includes("srlg");
  const byLink = new Map(fibres.map((fibre) => [fibre.link, fibre]));
  const linksOf = ({ links }: Path): Fibre[] => links.flatMap((link) => byLink.get(link) ?? []);
  const endsOf = ({ source, target }: Fibre): string => andList([source, target].sort().map(quoted));
  const hasParallel = new Set(fibres.map(({ source, target }) => `${source}\n${target}`)).size < fibres.length;
  if (!hasParallel && (coversGroups || fibres.every(({ srlg }) => srlg === undefined))) return [];
  const [inParallel, inGroup] = [new Map<number, string>(), new Map<number, string>()];
  for (const [demand, connections] of connectionsOf(plan).entries()) {
    for (const connection of connections) {
      if (connection.backup === undefined) continue;
      const [working, backup] = [linksOf(connection.working), linksOf(connection.backup)];
      const backupByEnds = new Map(backup.map((link) => [endsOf(link), link]));
      // Parallel links that both state their groups, and share none, are known to lie apart.
      const parallel = working.find((link) => {
        const other = backupByEnds.get(endsOf(link));
        return other !== undefined && !(coversGroups && link.srlg && other.srlg);
      });
      if (parallel !== undefined) inParallel.set(demand, `between ${endsOf(parallel)}`);
      const groups = new Set(backup.flatMap(({ srlg = [] }) => srlg));
      const shared = working.flatMap(({ srlg = [] }) => srlg).find((group) => groups.has(group));
      if (shared !== undefined) inGroup.set(demand, `in ${quoted(shared)}`);
    }
  }
  const warning = (found: Map<number, string>, fault: string, cure: string): string[] => {
    const named = [...found].slice(0, MOST_NAMED).map(([at, where]) => {
      const { id } = demands[at];
      return `demand ${id === undefined ? at + 1 : quoted(id)} ${where}`;
    });
    const more = found.size > named.length ? `; and ${found.size - named.length} more` : "";
    const subject = `The working route and the backup of ${counted(found.size, "protected demand")}`;
    return found.size === 0 ? [] : [`${subject} ${fault}: ${named.join("; ")}${more}. ${cure}`];
  };
  const rule = disjoint.includes("node") ? "node+srlg" : "srlg";
  const setRule = coversGroups ? "" : `, and set disjoint to ${rule}`;
  return [
    ...warning(
      inParallel,
      "use parallel links, which one cut may take together",
      `Name those links' ducts in the column srlg${setRule}.`,
    ),
    ...warning(inGroup, "lie in one shared-risk group", `To keep them apart, set disjoint to ${rule}.`),
  ];
}

/** Only where grooming could change something: at least two demands would form a group. */
function fillWarnings({ inputs: { demands, parameters }, lightpaths }: SolvedPlan): string[] {
  if (parameters.grooming === "direct") return [];
  let [count, mostlyEmpty, carried, lit] = [0, 0, 0, 0];
  for (const { demand, rate_gbps, carries } of lightpaths) {
    if (rate_gbps === null) continue;
    const gbps = carries === undefined ? Math.min(rate_gbps, demands[demand - 1].gbps ?? 0) : carriedGbps(carries);
    count++;
    if (2 * gbps < rate_gbps) mostlyEmpty++;
    carried += gbps;
    lit += rate_gbps;
  }
  if (2 * mostlyEmpty <= count) return [];
  const groomed = { ...parameters, grooming: "direct" } as const;
  const keys = demands.flatMap((demand) => groomingKey(demand, groomed) ?? []);
  if (new Set(keys).size === keys.length) return [];
  const fill = Number(((100 * carried) / lit).toPrecision(2));
  return [
    `${mostlyEmpty} of ${count} lightpaths are less than half full, and the fill of all is ${fill}%. With grooming: direct (--grooming direct), demands with the same ends share lightpaths.`,
  ];
}
