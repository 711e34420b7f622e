import { extent, line, scaleLinear } from 'd3';
import type { ReactElement } from 'react';

const WIDTH = 30;
const HEIGHT = 14;

/** Residuals on a logarithmic axis, at most two points for each pixel. */
export function Sparkline({ residuals }: { residuals: ArrayLike<number> }): ReactElement | undefined {
  const length = Math.min(residuals.length, 2 * WIDTH);
  const logs = Array.from({ length }, (_, index) =>
    Math.log10(residuals[Math.round((index * (residuals.length - 1)) / (length - 1))]),
  ).filter(Number.isFinite);
  if (logs.length < 2) return undefined;
  const [least = 0, most = 0] = extent(logs);
  const x = scaleLinear([0, logs.length - 1], [1, WIDTH - 1]);
  const y = scaleLinear([least, most], [HEIGHT - 1, 1]);
  const path = line<number>((_, index) => x(index), y)(logs) ?? '';
  return (
    <svg className="sparkline" width={WIDTH} height={HEIGHT} role="img" aria-label="Residual history">
      <path d={`${path}V${HEIGHT}H1Z`} />
      <path d={path} />
    </svg>
  );
}
