// Programs written against a release must keep working. Each of these passes with its own release too.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { ROOT } from "./flexsweep.js";
import { buildPackage, projectWith } from "./installed.js";

let built: string;
beforeAll(() => {
  built = buildPackage();
});

describe.each([1, 2])("release %i", (release) => {
  let project: ReturnType<typeof projectWith>;
  beforeAll(() => {
    project = projectWith(built);
    cpSync(join(ROOT, `test/fixtures/version-${release}`), project.cwd, { recursive: true });
  });

  test("a program that uses its exports and types compiles under strict, and runs", async () => {
    expect((await project.runTypeScript("program")).stdout).toBe("The program ran to its end.\n");
  });

  test("a script that uses its commands and flags runs", async () => {
    expect((await project.run("sh", ["commands.sh"])).stdout).toContain('"status": "optimal"');
  });
});
