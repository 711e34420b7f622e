import type { Coefficient } from '../../expression/coefficient.ts';
import type { ThermalCondition } from './walls.ts';

export interface HeatSettings {
  /** In x, y, z and t. A start that has a temperature takes the place of `initial`. */
  readonly initial: Coefficient;
  readonly source: Coefficient;
  readonly conditions: readonly ThermalCondition[];
  /** Density times heat capacity. This and the next three are in T and phase. */
  readonly capacity: Coefficient;
  readonly conductivity: Coefficient;
  readonly viscosityFactor: Coefficient;
  readonly expansion: Coefficient;
  /** Where the fluid weighs what its density says. */
  readonly referenceTemperature: number;
  /** Multiplies the work of the viscous stress. */
  readonly viscousHeating: number;
  /** The boundaries whose heat flow is recorded. */
  readonly measured: readonly string[];
  /** The heat flow whose Nusselt number is 1. */
  readonly conductedFlow?: number;
}
