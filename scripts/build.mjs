// Compiles src/ to dist/. Plain JavaScript, since it runs while the package is being installed from git.
import { spawnSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";

rmSync("dist", { recursive: true, force: true });
const compiler = spawnSync("tsc -p tsconfig.build.json", { stdio: "inherit", shell: true });
if (compiler.status !== 0) process.exit(compiler.status ?? 1);
chmodSync("dist/cli/main.js", 0o755);

const { stampBuild } = await import("../dist/study/run/fingerprint.js");
stampBuild("src", "dist");
