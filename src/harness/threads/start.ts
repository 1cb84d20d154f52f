import { type MessagePort, Worker } from "node:worker_threads";

/** Starts a thread on a module of src/ or of dist/. */
export function startWorker(entry: URL, workerData?: unknown, transferList: MessagePort[] = []): Worker {
  const load = (url: URL): string => `import(${JSON.stringify(url.href)})`;
  const typescript = new URL("./typescript.mjs", import.meta.url);
  const loaded = entry.pathname.endsWith(".ts") ? `${load(typescript)}.then(() => ${load(entry)})` : load(entry);
  // Thrown anew, so that it ends the thread however Node was told to treat rejections.
  const script = `${loaded}.catch((error) => setImmediate(() => { throw error; }))`;
  // The caller's own flags, such as --input-type or --inspect, would break a thread.
  return new Worker(script, { eval: true, execArgv: [], workerData, transferList });
}
