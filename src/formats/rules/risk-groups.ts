import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { counted } from "../../base/wording.js";
import { asWholeNumber, checkedName } from "../node-name.js";
import type { DraftLink } from "../source/draft.js";
import type { Remarks } from "../source/remarks.js";
import { NO_VALUE } from "../source/values.js";
import { SPREADSHEET_ERROR } from "../tables/rows.js";
import { warnOfLookalikes } from "./sites.js";

const MOST_MEMBERSHIPS = 200_000;

/** The shared-risk groups of each link, each once and spelt as names are. A link in none has undefined. */
export function settleRiskGroups(links: readonly DraftLink[], remarks: Remarks): (string[] | undefined)[] {
  const groups = new Map<string, { id: string; place: string }>();
  let memberships = 0;
  const settled = links.map(({ srlg = [], place }) => {
    memberships += srlg.length;
    if (memberships > MOST_MEMBERSHIPS) {
      throw new InputError("this is past the limit of 200,000 risk groups, counted link by link.", place);
    }
    const names = srlg
      .map((typed) => asWholeNumber(checkedName(typed.trim(), place)))
      .filter((name) => !NO_VALUE.test(name));
    for (const id of names) if (!groups.has(id)) groups.set(id, { id, place });
    return names.length > 0 ? [...new Set(names)] : undefined;
  });
  if (groups.size === 0) return settled;
  const members = settled.filter((names) => names !== undefined).length;
  remarks.note(`Shared risks: ${counted(groups.size, "group")}, on ${counted(members, "link")}.`);
  warnOfLookalikes([...groups.values()], "groups", remarks);
  const error = [...groups.values()].find(({ id }) => SPREADSHEET_ERROR.test(id));
  if (error !== undefined)
    remarks.warn(`${error.id} is read as a group, but is a spreadsheet's error. Mend the formula.`, error.place);
  const isList = ({ id }: { id: string }): boolean =>
    /[\s/+&]/.test(id) && id.split(/[\s/+&]+/).some((part) => groups.has(part));
  const list = [...groups.values()].find(isList);
  if (list !== undefined) remarks.warn(`${quoted(list.id)} is read as one group. Put | between several.`, list.place);
  return settled;
}
