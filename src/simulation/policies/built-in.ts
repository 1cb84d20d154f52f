// The built-in policies. Each is a rule for the route and a rule for the slot.
import type { POLICIES } from "../../network/rules.js";
import type { StartPolicy } from "./decide.js";
import { type Replan, withRepacking } from "./repack.js";
import { bestWithRoom, busiestFibre, firstWithRoom } from "./route-rules.js";
import { bestFit, lowestSlot, mostUsedSlot, randomSlot } from "./slot-rules.js";

export type PolicyName = (typeof POLICIES)[number] | "first-fit";

/** Only `repack` calls `replan`. */
export function builtInPolicy(name: PolicyName, replan: Replan): StartPolicy {
  return (start) => {
    const { spectrum } = start.state;
    switch (name) {
      case "ksp-ff":
      case "first-fit":
        return firstWithRoom(spectrum, lowestSlot(spectrum));
      case "ksp-bf":
        return firstWithRoom(spectrum, bestFit(spectrum));
      case "most-used":
        return firstWithRoom(spectrum, mostUsedSlot(spectrum));
      case "random-fit":
        return firstWithRoom(spectrum, randomSlot(spectrum, start.draw));
      case "ff-ksp":
        return bestWithRoom(spectrum, (_, position) => position);
      case "least-loaded":
        return bestWithRoom(spectrum, busiestFibre(spectrum));
      case "repack":
        return withRepacking(start, replan);
    }
  };
}
