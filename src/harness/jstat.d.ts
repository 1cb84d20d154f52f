// The package has no types. Only its quantiles are used.
declare module "jstat" {
  const jStat: {
    studentt: { inv(probability: number, degrees: number): number };
    normal: { inv(probability: number, mean: number, deviation: number): number };
    gamma: { inv(probability: number, shape: number, scale: number): number };
  };
  export default jStat;
}
