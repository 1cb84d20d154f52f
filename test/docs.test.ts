// Runs the manual. On each page, in order and in one empty folder with the package installed: a block with a title is
// saved as that file, an `sh` block is run, and a `ts` block is type-checked and run. `bash` blocks can't be run here.
import { execFile, execFileSync } from "node:child_process";
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { promisify } from "node:util";
import { beforeAll, expect, test } from "vitest";
import { stampBuild } from "../src/study/run/fingerprint.js";
import { ROOT, tempFolder } from "./flexsweep.js";

const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];
const read = (path) => readFileSync(join(ROOT, path), "utf8");
const TSC = join(ROOT, "node_modules/.bin/tsc");

const blocksOf = (page) =>
  [...read(page).matchAll(/^```(\w+)(?: title="(.+)")?\n([\s\S]*?)^```$/gm)]
    .map(([, language, title, text]) => ({ language, title, text }))
    .filter(({ language, title }) => title !== undefined || ["sh", "ts"].includes(language));

let built: string;
beforeAll(() => {
  built = tempFolder({ "package.json": read("package.json") });
  for (const name of ["experiments", "examples", "experiment.schema.json"]) {
    cpSync(join(ROOT, name), join(built, name), { recursive: true });
  }
  symlinkSync(join(ROOT, "node_modules"), join(built, "node_modules"));
  execFileSync(TSC, ["-p", "tsconfig.build.json", "--outDir", join(built, "dist")], { cwd: ROOT });
  stampBuild(join(ROOT, "src"), join(built, "dist"));
  chmodSync(join(built, "dist/cli/main.js"), 0o755);
});

function project() {
  const cwd = tempFolder({ "package.json": '{ "type": "module" }' });
  const bin = join(cwd, "node_modules/.bin");
  mkdirSync(bin, { recursive: true });
  symlinkSync(built, join(cwd, "node_modules/flexsweep"));
  symlinkSync(join(ROOT, "node_modules/@types"), join(cwd, "node_modules/@types"));
  symlinkSync(join(built, "dist/cli/main.js"), join(bin, "flexsweep"));
  const inherited = Object.entries(process.env).filter(([name]) => !/^(npm_|INIT_CWD)/i.test(name));
  const env = {
    ...Object.fromEntries(inherited),
    PATH: `${bin}${delimiter}${process.env.PATH}`,
    npm_config_offline: "true",
  };
  const run = (command, args) =>
    promisify(execFile)(command, args, { cwd, env }).catch(({ message, stdout }) =>
      expect.fail(`${message}\n${stdout}`),
    );
  return { cwd, run };
}

test.each(PAGES.filter((page) => blocksOf(page).length > 0))(
  "the examples of %s work",
  { timeout: 600_000 },
  async (page) => {
    const { cwd, run } = project();
    for (const { language, title, text } of blocksOf(page)) {
      if (title !== undefined) {
        mkdirSync(dirname(join(cwd, title)), { recursive: true });
        writeFileSync(join(cwd, title), text);
      } else if (language === "sh") {
        await run("sh", ["-ec", text]);
      } else {
        writeFileSync(join(cwd, "example.ts"), text);
        await run(TSC, "example.ts --strict --module nodenext --target es2023 --types node --skipLibCheck".split(" "));
        const { stdout } = await run(process.execPath, ["example.js"]);
        for (const [, printed] of text.matchAll(/console\.log\(.*\); \/\/ (.*)/g)) expect(stdout).toContain(printed);
      }
    }
  },
);

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const anchors = (path) =>
    [...read(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, "")
        .replaceAll(" ", "-"),
    );
  const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, file, anchor]) => {
    const path = file === "" ? page : join(dirname(page), file);
    return !existsSync(join(ROOT, path)) || (anchor !== undefined && !anchors(path).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
