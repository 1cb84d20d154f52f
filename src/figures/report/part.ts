import type { Content } from "../markup.js";

/** What a report says of one experiment, one saved plan, or the paper's claims. */
export interface Part {
  readonly id: string;
  readonly title: string;
  /** What the user calls it, where the title doesn't say so. */
  readonly name?: string;
  readonly finding: string;
  /** What limits the finding. These stand under it, in the contents too. */
  readonly caveats?: readonly string[];
  /** What follows the finding, in order. */
  readonly blocks: readonly Content[];
}

/** Keeps the warnings that the page has not shown yet. */
export type Unshown = (warnings: readonly string[]) => string[];
