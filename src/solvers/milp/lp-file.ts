// CPLEX's LP format. HiGHS's own writer heads its sections `bin` and `gen`, which CBC skips without a word.
import { type Model, readableCostsOf, type Term } from "./model.js";

/** The model must be a named one. Comments must be single lines. */
export function lpFile(model: Model, objective: readonly Term[], comments: readonly string[]): string {
  const { variableNames: names, lower, upper } = model;
  const variables = [...names.keys()];
  // GLPK refuses a sum that has no term.
  const sum = (terms: readonly Term[]): string =>
    wrapped(
      (terms.length > 0 ? terms : [[0, 0]]).map(
        ([factor, variable]) => `${factor < 0 ? "-" : "+"} ${Math.abs(factor)} ${names[variable]}`,
      ),
    );
  const costs = readableCostsOf(model, objective).map((cost, variable): Term => [cost, variable]);

  const rows = model.rowNames.map((name, row) => {
    const terms = model.terms(row);
    const [least, most] = [model.rowLower[row], model.rowUpper[row]];
    const limit = least === most ? `= ${most}` : Number.isFinite(least) ? `>= ${least}` : `<= ${most}`;
    return ` ${name}: ${sum(terms)} ${limit}`;
  });
  const binary = (variable: number): boolean => lower[variable] === 0 && upper[variable] === 1;
  const bounds = variables
    .filter((variable) => !binary(variable))
    .map((at) =>
      Number.isFinite(upper[at]) ? ` ${lower[at]} <= ${names[at]} <= ${upper[at]}` : ` ${names[at]} >= ${lower[at]}`,
    );
  const section = (title: string, members: number[]): string[] =>
    members.length === 0 ? [] : [title, ` ${wrapped(members.map((variable) => names[variable]))}`];
  return [
    ...comments.map((line) => `\\ ${line}`),
    "Minimize",
    ` cost: ${sum(costs.filter(([cost]) => cost !== 0))}`,
    "Subject To",
    ...rows,
    "Bounds",
    ...bounds,
    ...section("Binary", variables.filter(binary)),
    ...section(
      "General",
      variables.filter((variable) => !binary(variable)),
    ),
    "End\n",
  ].join("\n");
}

/** CPLEX reads at most 560 characters of a line. */
function wrapped(words: readonly string[]): string {
  return words.map((word, index) => (index === 0 ? word : `${index % 4 === 0 ? "\n  " : " "}${word}`)).join("");
}
