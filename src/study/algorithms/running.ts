// On a solving thread, users' code keeps its process for as long as the thread lives.
import { isMainThread } from "node:worker_threads";
import { beforeThreadEnds } from "../../harness/threads/serve.js";
import type { Role } from "./host/notices.js";
import { type LoadedFile, type UserFiles, userFilesOf } from "./loaded-files.js";
import { UserAlgorithm, UserCode } from "./user-algorithm.js";
import type { UserFile } from "./user-file.js";

/** By file, and then by role. */
const running = new Map<string, Map<Role, UserCode>>();

const keyOf = ({ sha256, path }: UserFile): string => `${sha256} ${path}`;

export function codeIn(file: UserFile, role: Role): UserCode {
  if (running.size === 0 && !isMainThread) beforeThreadEnds(closeAll);
  const roles = running.get(keyOf(file)) ?? new Map<Role, UserCode>();
  running.set(keyOf(file), roles);
  if (!roles.has(role)) roles.set(role, role === "algorithm" ? new UserAlgorithm(file) : new UserCode(file, role));
  return roles.get(role) as UserCode;
}

export function algorithmIn(file: UserFile): UserAlgorithm {
  return codeIn(file, "algorithm") as UserAlgorithm;
}

/** The local files that a scenario's code has loaded on this thread. */
export function loadedOnThread(scenario: UserFiles): LoadedFile[] {
  return userFilesOf(scenario).flatMap((file) =>
    [...(running.get(keyOf(file))?.values() ?? [])].flatMap(({ loaded }) =>
      loaded.map((one) => ({ by: file.name, ...one })),
    ),
  );
}

async function closeAll(): Promise<void> {
  await Promise.all([...running.values()].flatMap((roles) => [...roles.values()].map((code) => code.close())));
}
