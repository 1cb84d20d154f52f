// A redis-server of the test's own, on loopback.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { afterAll } from "vitest";
import { tempFolder } from "./flexsweep.js";

export const lacks = (tool) =>
  process.env.FLEXSWEEP_REQUIRE_TOOLS !== "1" && spawnSync(tool, ["--version"]).error !== undefined;

/** A port that was ours a moment ago, and where nothing listens now. */
export async function closedPort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

const servers = [];
afterAll(() => {
  for (const server of servers) server.kill("SIGKILL");
});

export async function startRedis(flags = [], port = undefined) {
  port ??= await closedPort();
  const args = ["--bind", "127.0.0.1", "--port", `${port}`, "--save", "", ...flags];
  const server = spawn("redis-server", args, { cwd: tempFolder() });
  servers.push(server);
  let log = "";
  await new Promise((resolve, reject) => {
    server.on("error", reject).on("close", () => reject(new Error(`redis-server ended:\n${log}`)));
    server.stdout.on("data", (text) => {
      log += text;
      if (/ready to accept/i.test(log)) resolve();
    });
  });
  const kill = () => server.kill("SIGKILL") && once(server, "close");
  return { port, url: `redis://127.0.0.1:${port}`, kill };
}
