import { FOLDER } from "../study/options.js";
import { userFolder } from "./terminal.js";

/** The folder that a flag names, as an absolute path. It is the user's own if the flag is left out. */
export function folderFlag(flag: string, typed = "."): string {
  return FOLDER.read(typed, flag.slice(2), { folder: userFolder(), place: () => flag });
}
