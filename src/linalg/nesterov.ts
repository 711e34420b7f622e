/** Gives the weight of the last move in each next step (Beck and Teboulle, 2009), or starts again from none. */
export function nesterovWeights(): (restart: boolean) => number {
  let tau = 1;
  return (restart) => {
    const before = tau;
    tau = restart ? 1 : (1 + Math.sqrt(1 + 4 * before ** 2)) / 2;
    return restart ? 0 : (before - 1) / tau;
  };
}
