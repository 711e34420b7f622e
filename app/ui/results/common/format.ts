import { brief, whole } from '../../../../src/wording.ts';

function nonFinite(value: number): string {
  if (Number.isNaN(value)) return 'NaN';
  return value > 0 ? '∞' : '-∞';
}

/** "3.20e-9": always as many digits, so that a column of them lines up. */
export function scientific(value: number, digits = 2): string {
  if (!Number.isFinite(value)) return nonFinite(value);
  return value === 0 ? '0' : value.toExponential(digits - 1).replace('e+', 'e');
}

/** "0.25", "1.5e21": as short as its significant digits allow. */
export function significant(value: number, digits = 3): string {
  return Number.isFinite(value) ? brief(value, digits) : nonFinite(value);
}

/** A number with the digits that tell it from another `step` away: 500000.25 needs more than 0.25. */
export function resolved(value: number, step: number): string {
  if (Math.abs(value) < step / 2) return '0';
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(step) + 1e-9) + 1;
  return significant(value, Number.isFinite(digits) ? Math.min(Math.max(digits, 1), 15) : 4);
}

/** A count, or an amount of work: "12,480". NaN is one that was not counted, as by PETSc. */
export function rounded(value: number): string {
  if (Number.isNaN(value)) return '–';
  return Math.abs(value) < 1e15 ? whole(Math.round(value)) : scientific(value, 3);
}

/** "0.42 ms", "38.0 ms", "1.25 s", "1,400 s". */
export function duration(seconds: number): string {
  if (!Number.isFinite(seconds)) return nonFinite(seconds);
  if (seconds === 0) return '0 ms';
  const [value, unit] = seconds < 0.9995 ? [seconds * 1000, 'ms'] : [seconds, 's'];
  if (value >= 99.95) return `${rounded(value)} ${unit}`;
  return `${value.toFixed(value >= 9.995 ? 1 : 2)} ${unit}`;
}
