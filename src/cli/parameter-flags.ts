import { type Command, Option } from "commander";
import { InputError } from "../base/errors.js";
import { SWITCH, truthOf } from "../base/schema/scalars.js";
import { defaultText, flagOf, PARAMETER_NAMES, parameter } from "../study/parameters/parameters.js";
import type { AlgorithmSettingName } from "../study/parameters/values/algorithm-settings.js";
import type { PosedProblem } from "../study/solve.js";
import { userFolder, warn } from "./terminal.js";

const SWITCH_FLAGS = PARAMETER_NAMES.filter((name) => parameter(name).kind === SWITCH).map(flagOf);

/** Commander is given no defaults, so that a flag has a value just when the user typed it. */
export function addParameterFlags(command: Command, heading: string, names = PARAMETER_NAMES): void {
  if (names === PARAMETER_NAMES) {
    const set = new Option(
      "--set <name=value>",
      "A setting of your own algorithm or policy. Give one flag for each setting.",
    );
    command.addOption(set.helpGroup(heading).argParser((text, earlier: string[] = []) => [...earlier, text]));
  }
  for (const name of names) {
    const { kind, help } = parameter(name);
    const value = kind === SWITCH ? "[yes|no]" : `<${kind.numeric ? "n" : "value"}>`;
    command.addOption(
      new Option(`${flagOf(name)} ${value}`, `${help} (default: ${defaultText(name)})`).helpGroup(heading),
    );
    let times = 0;
    command.on(`option:${flagOf(name).slice(2)}`, () => {
      if (++times !== 2) return;
      const cure = command.name() === "sweep" ? " To sweep several values, list them in one flag." : "";
      warn(`${flagOf(name)} is given more than once, and only its last value counts.${cure}`);
    });
  }
}

/** Takes `--link_km` for `--link-km` and `--no-directed` for `--directed=false`. */
export function normalizeFlags(argv: readonly string[]): string[] {
  const flagsFirst = !["solve", "simulate"].includes(argv[0]) && argv[1]?.startsWith("-");
  return argv.map((typed, index) => {
    const word = typed.replace(/^--[a-z_]+/, (flag) => flag.replaceAll("_", "-"));
    const negated = word.replace(/^--no-/, "--");
    if (!SWITCH_FLAGS.includes(negated)) return word;
    if (negated !== word) return `${negated}=false`;
    // In `sweep --bidirectional fig7`, the experiment is not the switch's value.
    return flagsFirst && truthOf(argv[index + 1]?.split(",")[0]) === undefined ? `${word}=true` : word;
  });
}

/** The flags of these names that the user typed, under the names that files and the library use. */
export function typedFlags<Name extends string>(flags: object, names: readonly Name[]): Partial<Record<Name, unknown>> {
  const typed = new Map(Object.entries(flags));
  const entries = names.map((name) => [name, typed.get(name.replace(/_(.)/g, (_, first) => first.toUpperCase()))]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The parameters, the seed and the replication that the flags of `solve` or `simulate` give, as the library takes them. */
export async function optionsFromFlags(flags: object): Promise<Record<string, unknown>> {
  const options: Record<string, unknown> = typedFlags(flags, [...PARAMETER_NAMES, "seed", "replication"]);
  const { settingFlags, settingValues } = await import("../study/experiment/flags.js");
  for (const [name, text] of Object.entries(settingFlags((flags as { set?: string[] }).set))) {
    const values = settingValues(text, name as AlgorithmSettingName, { folder: ".", place: () => "--set" });
    if (values.length > 1)
      throw new InputError(`${name} takes one value here. To compare several, use \`sweep\`.`, "--set");
    options[name] = values[0];
  }
  return options;
}

/** `under` are options that the flags may override. */
export async function poseFromFlags(flags: { explain?: boolean }, under: object = {}): Promise<PosedProblem> {
  const { poseFromOptions } = await import("../study/solve.js");
  const options = { ...under, ...(await optionsFromFlags(flags)) };
  return poseFromOptions(options, { cwd: userFolder(), placeOf: flagOf, explain: flags.explain });
}
