import { quoted } from "../../base/names.js";
import { counted } from "../../base/wording.js";
import type { Remarks } from "../source/remarks.js";
import type { JoinedLink } from "./lengths.js";

const key = (source: string, target: string): string => `${source.length} ${source}${target}`;

/** Whether a link is one fibre: as the file declares; else, if most links are also listed in reverse. */
export function settleDirection(
  links: readonly JoinedLink[],
  declared: boolean | undefined,
  remarks: Remarks,
): boolean {
  const open = links.filter((link) => link.directed === undefined);
  if (open.length < links.length)
    remarks.note(`Direction: as declared link by link, for ${counted(links.length - open.length, "link")}.`);
  if (open.length === 0) return declared ?? links.every((link) => link.directed);

  const listed = new Set(open.map(({ from, to }) => key(from.name, to.name)));
  const unpaired = open.filter(({ from, to }) => !listed.has(key(to.name, from.name)));
  const directed = declared ?? 2 * unpaired.length < open.length;
  const reason =
    declared !== undefined
      ? "as the file declares"
      : directed
        ? "since most links are also listed in reverse"
        : "since the file doesn't say, and doesn't list most links in reverse too";
  remarks.note(`Direction: each link is ${directed ? "one fibre" : "a fibre each way"}, ${reason}.`);

  // The rule had to choose, and these links go against its choice.
  const odd = directed ? unpaired : open.filter(({ from, to }) => listed.has(key(to.name, from.name)));
  if (declared === undefined && odd.length > 0) {
    const [{ from, to, place }] = odd;
    const example = `such as ${quoted(from.name)} to ${quoted(to.name)}`;
    const outcome = directed
      ? `${counted(odd.length, "link")} with no reverse, ${example}: read as one-way, since most links are listed both ways.`
      : `${counted(odd.length, "link")} listed both ways, ${example}: read as parallel two-way links, since most are listed once.`;
    remarks.warn(outcome, place);
  }
  if (declared === false && 2 * unpaired.length < open.length) {
    remarks.warn(
      "the file declares two-way links, yet lists most of them in both directions, which doubles their fibres. If each is one fibre, set directed (--directed).",
      odd[0].place,
    );
  }
  return directed;
}

/** Parallel links stay separate fibres; this only says so. */
export function noteParallelLinks(links: readonly JoinedLink[], directed: boolean, remarks: Remarks): void {
  const pairs = links.map(({ from, to, ...link }) =>
    (link.directed ?? directed) || from.name < to.name ? key(from.name, to.name) : key(to.name, from.name),
  );
  const parallel = links.length - new Set(pairs).size;
  if (parallel > 0)
    remarks.note(`Parallel links stay separate fibres: ${parallel} beside another between the same nodes.`);
}
