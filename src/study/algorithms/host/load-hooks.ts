// Node's hooks for resolving and loading modules, by which a host hears of each import.
import type { LoadHook, ResolveHook } from "node:module";
import { type HostedFile, LoadReporter } from "./report-load.js";

let reporter: LoadReporter;

export function initialize(hosted: HostedFile): void {
  reporter = new LoadReporter(hosted);
}

export const resolve: ResolveHook = (specifier, context, next) => {
  reporter.reportResolution(specifier, context.parentURL);
  return next(specifier, context);
};

export const load: LoadHook = (url, context, next) => {
  reporter.reportModule(url);
  return next(url, context);
};
