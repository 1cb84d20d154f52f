export type Variable = number;

/** A coefficient and its variable. */
export type Term = readonly [number, Variable];

export interface VariableOptions {
  readonly lower?: number;
  readonly upper?: number;
  /** Whether it may take fractions. */
  readonly continuous?: boolean;
}

/** Names are only worked out when a model is exported. */
export type Name = () => string;

/** An integer linear model, row by row. Variables are whole numbers, from 0 unless they say otherwise. */
export class Model {
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  readonly continuous = new Set<Variable>();
  readonly rowLower: number[] = [];
  readonly rowUpper: number[] = [];
  readonly rowStarts: number[] = [0];
  readonly rowVariables: Variable[] = [];
  readonly rowCoefficients: number[] = [];
  readonly variableNames: string[] = [];
  readonly rowNames: string[] = [];

  constructor(private readonly named = false) {}

  get size(): number {
    return this.lower.length;
  }

  variable(name: Name, { lower = 0, upper = Number.POSITIVE_INFINITY, continuous }: VariableOptions = {}): Variable {
    if (continuous) this.continuous.add(this.size);
    if (this.named) this.variableNames.push(name());
    this.upper.push(upper);
    return this.lower.push(lower) - 1;
  }

  atLeast(name: Name, terms: readonly Term[], value: number): number {
    return this.row(name, terms, value, Number.POSITIVE_INFINITY);
  }

  atMost(name: Name, terms: readonly Term[], value: number): number {
    return this.row(name, terms, Number.NEGATIVE_INFINITY, value);
  }

  exactly(name: Name, terms: readonly Term[], value: number): number {
    return this.row(name, terms, value, value);
  }

  terms(row: number): Term[] {
    const first = this.rowStarts[row];
    const variables = this.rowVariables.slice(first, this.rowStarts[row + 1]);
    return variables.map((variable, index) => [this.rowCoefficients[first + index], variable]);
  }

  /** A variable may appear only once in a row. Gives the row's index. */
  private row(name: Name, terms: readonly Term[], lower: number, upper: number): number {
    if (this.named) this.rowNames.push(name());
    // Destructuring each term would take several times as long until V8 has optimised this.
    for (const term of terms) {
      if (term[0] === 0) continue;
      this.rowCoefficients.push(term[0]);
      this.rowVariables.push(term[1]);
    }
    this.rowStarts.push(this.rowVariables.length);
    this.rowUpper.push(upper);
    return this.rowLower.push(lower) - 1;
  }
}

export function evaluate(terms: readonly Term[], values: ArrayLike<number>): number {
  return terms.reduce((sum, term) => sum + term[0] * values[term[1]], 0);
}

export function negated(terms: readonly Term[]): Term[] {
  return terms.map((term) => [-term[0], term[1]]);
}

/** The objective as one coefficient for each variable. */
export function costsOf(model: Model, objective: readonly Term[]): Float64Array {
  const costs = new Float64Array(model.size);
  for (const term of objective) costs[term[1]] += term[0];
  return costs;
}

/** The same for a file that people read: 1.12, and not 1.1199999999999999. */
export function readableCostsOf(model: Model, objective: readonly Term[]): number[] {
  return Array.from(costsOf(model, objective), (cost) => Number(cost.toPrecision(15)));
}
