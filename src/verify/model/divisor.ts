/** By how much, relative to its size, a number may miss being a multiple. Prices such as γ · α come out a hair off. */
export const DIVISOR_ERROR = 1e-14;

/** The greatest number of which all these are whole multiples, if some ten decimal places hold them all. Otherwise 0. */
export function commonDivisor(numbers: readonly number[]): number {
  const largest = numbers.reduce((most, number) => Math.max(most, number), 0);
  const scale = 10 ** Math.max(0, 9 - Math.floor(Math.log10(largest)));
  let divisor = 0;
  for (const number of numbers) {
    let rest = Math.round(number * scale);
    if (!Number.isSafeInteger(rest) || Math.abs(rest - number * scale) > (DIVISOR_ERROR / 2) * rest) return 0;
    while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  }
  return divisor / scale;
}
