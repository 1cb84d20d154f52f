// Users' algorithms keep their processes for as long as the thread that started them lives.
import { beforeThreadEnds } from "../../harness/threads/serve.js";
import { UserAlgorithm } from "./user-algorithm.js";
import type { UserFile } from "./user-file.js";

const algorithms = new Map<string, UserAlgorithm>();

export function algorithmIn(file: UserFile): UserAlgorithm {
  if (algorithms.size === 0) {
    beforeThreadEnds(async () => void (await Promise.all([...algorithms.values()].map((one) => one.close()))));
  }
  const key = `${file.sha256} ${file.path}`;
  if (!algorithms.has(key)) algorithms.set(key, new UserAlgorithm(file));
  return algorithms.get(key) as UserAlgorithm;
}
