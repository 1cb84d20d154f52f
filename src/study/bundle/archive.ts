// A bundle as a zip archive. An archive may come from anyone, so its names and sizes are checked before it is unpacked.
import { type UnzipFileInfo, unzipSync, type Zippable, zipSync } from "fflate";
import { InputError } from "../../base/errors.js";
import { checkLimit } from "../../base/limits.js";
import { quoted } from "../../base/names.js";
import { grouped } from "../../base/wording.js";

/** A file of a bundle. */
export interface Member {
  readonly bytes: Uint8Array;
  readonly isExecutable?: boolean;
}

/** By path, with forward slashes. */
export type Members = ReadonlyMap<string, Member>;

/** The most that a zip archive can count without its 64-bit extension. */
const MOST_MEMBERS = 65_535;
const MOST_UNPACKED_BYTES = 512 * 1024 * 1024;
const UNIX = 3;
/** Every member gets this date, so that the same study always gives the same bytes. */
const DATE = new Date(2000, 0, 1);

/** Whether a path stays inside the folder that it starts from, on every system. */
export function isInnerPath(path: string): boolean {
  const forbidden = process.platform === "win32" ? /[\\\0:]/ : /[\\\0]|^[a-z]:/i;
  return !forbidden.test(path) && path.split("/").every((step) => !/^[. ]*$/.test(step));
}

/** Gives a check to call with each member, which refuses a name that leads outside and an archive that is too large. */
export function memberCheck(archive: string): (path: string, bytes: number) => void {
  let [count, total] = [0, 0];
  return (path, bytes) => {
    if (!isInnerPath(path)) throw new InputError(`a bundle can't hold a file called ${quoted(path)}.`, archive);
    checkLimit("bytes", bytes, `${archive}: ${path}`);
    count++;
    total += bytes;
    if (count <= MOST_MEMBERS && total <= MOST_UNPACKED_BYTES) return;
    const limit = count > MOST_MEMBERS ? `${grouped(MOST_MEMBERS)} files` : "512 MB when unpacked";
    throw new InputError(`this bundle is past the limit of ${limit}.`, archive);
  };
}

/** All members lie in one folder of this name, so that unpacking by hand overwrites nothing. */
export function pack(members: Members, folder: string): Uint8Array {
  const files: Zippable = {};
  for (const [path, { bytes, isExecutable }] of members)
    files[`${folder}/${path}`] = [bytes, { os: UNIX, attrs: (isExecutable ? 0o100755 : 0o100644) << 16 }];
  return zipSync(files, { mtime: DATE });
}

/** A link in the archive becomes an ordinary file, which holds the link's text. */
export function unpack(bytes: Uint8Array, archive: string): Members {
  const check = memberCheck(archive);
  const modes = new Map<string, number>();
  let packed = 0;
  const filter = ({ name, size, originalSize, compression, attrs = 0 }: UnzipFileInfo): boolean => {
    if (name.endsWith("/")) return false;
    // A packed member is unpacked into as many bytes as it states, and no more.
    check(name, compression === 0 ? size : originalSize);
    // Members that share their packed bytes would take far longer to unpack than the size of the archive suggests.
    packed += size;
    if (packed > bytes.length) throw new RangeError("members overlap");
    if (modes.has(name)) throw new InputError(`this bundle holds ${quoted(name)} twice.`, archive);
    modes.set(name, attrs >>> 16);
    return true;
  };
  try {
    const files = Object.entries(unzipSync(bytes, { filter }));
    return new Map(
      files.map(([path, own]) => [path, { bytes: own, isExecutable: ((modes.get(path) ?? 0) & 0o100) > 0 }]),
    );
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError("this is no zip archive, or it is damaged. Is the file cut short?", archive);
  }
}
