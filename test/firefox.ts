// Drives Firefox through Marionette, its own protocol on loopback. Playwright drives only its patched build.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { tempFolder } from "./flexsweep.js";

export async function startFirefox() {
  // With port 0 Firefox picks a free one, and writes it into the profile.
  const profile = tempFolder({ "user.js": 'user_pref("marionette.port", 0);' });
  const child = spawn("firefox-esr", ["--headless", "--marionette", "--no-remote", "--offline", "--profile", profile], {
    stdio: "ignore",
    env: { ...process.env, HOME: profile },
  });
  const exited = once(child, "exit");
  const portFile = join(profile, "MarionetteActivePort");
  while (!existsSync(portFile) || readFileSync(portFile, "utf8") === "") {
    if (child.exitCode !== null) throw new Error("Firefox ended before it listened.");
    await setTimeout(100);
  }
  const socket = connect(Number(readFileSync(portFile, "utf8")), "127.0.0.1");
  const chunks = socket[Symbol.asyncIterator]();
  let unread = Buffer.alloc(0);

  /** A message is its length in bytes, a colon, and JSON. */
  async function receive() {
    for (;;) {
      const start = unread.indexOf(":") + 1;
      const end = start + Number.parseInt(unread.toString("latin1", 0, start), 10);
      if (end <= unread.length) {
        const message = JSON.parse(unread.toString("utf8", start, end));
        unread = unread.subarray(end);
        return message;
      }
      unread = Buffer.concat([unread, (await chunks.next()).value]);
    }
  }
  async function send(command: string, parameters = {}) {
    const text = JSON.stringify([0, 1, `WebDriver:${command}`, parameters]);
    socket.write(`${Buffer.byteLength(text)}:${text}`);
    const [, , error, result] = await receive();
    if (error) throw new Error(`${command}: ${error.message}`);
    return result?.value;
  }
  await receive();
  await send("NewSession");
  return {
    send,
    evaluate: (inPage: () => unknown) => send("ExecuteScript", { script: `return (${inPage})()`, args: [] }),
    async close() {
      socket.destroy();
      child.kill();
      await exited;
    },
  };
}
