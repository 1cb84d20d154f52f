// Names for an exported model. Numbers make them distinct; users' words, cut down to safe letters, make them readable.
import type { PricedMode, Route } from "../../candidates/candidate.js";
import type { Instance } from "../instance/instance.js";

function safe(text: string): string {
  return text.replace(/[^A-Za-z0-9]/g, "").slice(0, 10);
}

export function demandLabel({ groupOf }: Instance, demand: number): string {
  const { source, target } = groupOf[demand].demand;
  return `d${demand + 1}_${safe(source)}_${safe(target)}`;
}

export function routeLabel({ index }: Route): string {
  return `route${index + 1}`;
}

export function modeLabel({ table }: Instance, { mode }: PricedMode): string {
  return mode === null ? "slot" : `m${table.indexOf(mode) + 1}_${safe(mode.format)}_${safe(String(mode.rate_gbps))}G`;
}
