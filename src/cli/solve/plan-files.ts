// The files that `--out` writes, and which files of a folder are an earlier plan's.
import { closeSync, existsSync, openSync, readSync, statSync } from "node:fs";
import { join } from "node:path";

/** A file of one of these names is always taken for a plan's. */
const RESERVED_FILES = [
  "plan.json",
  "lightpaths.csv",
  "link-loads.csv",
  "equipment.csv",
  "blocked.csv",
  ...["map", "spectrum", "overview", "conflict-graph", "expanded-graph"].flatMap((name) => [
    `${name}.svg`,
    `${name}.png`,
  ]),
];

/** Users give these names to their own tables too, so such a file is a plan's only if it has the plan's headings. */
const HEADINGS: Readonly<Record<string, RegExp>> = {
  "services.csv": /^demand,.*,status,.*route,links,km,delay_ms,lightpaths/,
  "cuts.csv": /^kind,name,source,target,lost_gbps,/,
  "bill-of-materials.csv": /^(year,)?kind,part,count,unit,unit_price,/,
  "bill-by-site.csv": /^(year,)?site,(link,)?part,count,unit,unit_price,/,
  "upgrades.csv": /^(year,)?link,source,target,upgrade,pair,/,
  "years.csv": /^year,status,demands,traffic_gbps,/,
  "requests.csv": /^.*,taken_route,/,
};

/** The names in a folder that a plan may write, replace or remove. */
export function planFilesIn(folder: string): string[] {
  const isUsers = (name: string): boolean => {
    const path = join(folder, name);
    return existsSync(path) && !(statSync(path).isFile() && HEADINGS[name].test(startOf(path)));
  };
  return [...RESERVED_FILES, ...Object.keys(HEADINGS).filter((name) => !isUsers(name))];
}

function startOf(path: string): string {
  const [file, bytes] = [openSync(path, "r"), Buffer.alloc(400)];
  try {
    return bytes.toString("utf8", 0, readSync(file, bytes));
  } finally {
    closeSync(file);
  }
}
