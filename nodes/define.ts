import { nodeDefiner } from '../src/graph/definition.ts';
import type { Region } from '../src/kernels/region.ts';
import type { Ports } from './ports.ts';
import type { View } from './views.ts';

export const defineNode = nodeDefiner<Ports, Region, View>();
