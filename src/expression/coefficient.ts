/** A function of place and time, with the project's variables already filled in. */
export interface Coefficient {
  /** As the user wrote it, for messages. */
  readonly text: string;
  /** Its value, if it depends on none of x, y, z and t. */
  readonly constant: number | undefined;
  readonly at: (x: number, y: number, z: number, t: number) => number;
}

export function constantCoefficient(value: number): Coefficient {
  return { text: String(value), constant: value, at: () => value };
}

/** The same, held at one time. */
export function atTime(coefficient: Coefficient, time: number): Coefficient {
  const { text, constant, at } = coefficient;
  return constant === undefined ? { text, constant, at: (x, y, z) => at(x, y, z, time) } : coefficient;
}
