/** A measured figure, and the target that it is held to if it has one. */
export interface Finding {
  readonly name: string;
  readonly measured: string;
  readonly target?: string;
  readonly met?: boolean;
}

export async function timed<T>(work: () => T | Promise<T>): Promise<{ result: T; seconds: number }> {
  const start = performance.now();
  const result = await work();
  return { result, seconds: (performance.now() - start) / 1000 };
}

/** The cases behind a figure go to standard error, as progress. */
export function detail(line: string): void {
  console.error(`  ${line}`);
}
