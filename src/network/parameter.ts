// How a parameter is declared. Its flag, help, checks, CSV column and axis title all follow from the declaration.
import type { Check, Kind } from "../base/schema/kind.js";
import { numberKind } from "../base/schema/scalars.js";

export interface Parameter<K = Kind<unknown>> {
  readonly kind: K;
  readonly help: string;
  /** Absent where the default depends on other inputs. `usual` then says how. */
  readonly default?: string | number | boolean | null;
  readonly usual?: string;
  /** What a figure's axes and legends call the parameter. */
  readonly label: string;
  readonly unit?: string;
  /** Where it applies, if not everywhere. This ends the warning for a parameter that was set to no effect. */
  readonly appliesTo?: string;
}

export type RuleTable = Record<string, Parameter<Check<unknown>>>;

export const PRICE = numberKind({ min: 0, max: 1e12 });
