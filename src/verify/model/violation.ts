export interface Violation {
  /** The kind of fault. */
  readonly rule:
    | "format"
    | "status"
    | "demand"
    | "route"
    | "mode"
    | "reach"
    | "design"
    | "rate"
    | "width"
    | "adjacency"
    | "overlap"
    | "guard"
    | "band"
    | "total";
  readonly message: string;
}

export type ReportViolation = (rule: Violation["rule"], message: string) => void;

/** Equal but for the rounding of stored numbers, however small or large they are. */
export function near(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-10 * Math.min(Math.abs(a), Math.abs(b));
}

/** A sum without the noise of floating point. */
export function shown(sum: number): number {
  return Number(sum.toPrecision(12));
}
