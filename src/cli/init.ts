import { existsSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import { InputError } from "../base/errors.js";
import { quoted } from "../base/names.js";
import { replaceFiles } from "../formats/atomic.js";
import { sweepCommand } from "../study/commands.js";
import { codeExample } from "../study/experiment/example-algorithm.js";
import { EXTENSIONS, isSafeName, PAPER } from "../study/experiment/find.js";
import { experimentTemplate, shippedExperiment } from "../study/experiment/template.js";
import { print, shownPath, userFolder } from "./terminal.js";

/** A bare name goes to experiments/. A path, or a name with an extension, is taken as typed. */
export async function run([typed]: string[], flags: { algorithm?: string; policy?: string }): Promise<number> {
  const extension = /\.ya?ml$/i.test(typed) ? extname(typed) : "";
  const name = basename(typed, extension);
  if (typed.endsWith(".json")) throw new InputError("init writes YAML, since JSON has no comments. Leave out .json.");
  if (name === "paper") throw new InputError('"paper" stands for fig3 to fig8. Choose another name.');
  if (!isSafeName(name))
    throw new InputError(`${quoted(name)} can't name an experiment. Use letters, digits, - and _.`);

  const folder = resolve(userFolder(), typed === name ? "experiments" : dirname(typed));
  const path = join(folder, `${name}${extension || ".yaml"}`);
  if (flags.algorithm !== undefined && flags.policy !== undefined)
    throw new InputError("--algorithm is for static traffic and --policy for dynamic traffic. Give one of the two.");
  const role = flags.policy === undefined ? "algorithm" : "policy";
  const language = flags[role];
  const example = language === undefined ? undefined : codeExample(role, language, name, folder);
  const copy = example === undefined ? shippedExperiment(name, folder) : undefined;
  const files = new Map([[path, example?.experiment ?? copy ?? experimentTemplate(name, folder)]]);
  if (example !== undefined) files.set(example.path, example.code);
  const taken = [...files.keys(), ...EXTENSIONS.map((other) => join(folder, `${name}${other}`))].find((file) =>
    existsSync(file),
  );
  if (taken !== undefined) throw new InputError(`${shownPath(taken)} exists already. Choose another name.`);

  replaceFiles(files);
  const command = sweepCommand(typed === name ? name : shownPath(path), new Map(), undefined);
  const what = example
    ? ` and its ${role}, ${shownPath(example.path)}`
    : copy
      ? `, a copy of the built-in ${name}`
      : "";
  print(`Wrote ${shownPath(path)}${what}. Edit it, then run: ${command}`);
  if (copy !== undefined && folder === resolve(userFolder(), "experiments")) {
    const also = PAPER.includes(name) ? ", in `paper` too" : "";
    print(`In this folder it now takes the place of the built-in ${name}${also}. Delete it to go back.`);
  }
  return 0;
}
