import { darcy } from './darcy.ts';
import { mixedElasticityNode } from './mixed-elasticity.ts';
import { optimalControl } from './optimal-control.ts';

export const problemNodes = [darcy, mixedElasticityNode, optimalControl];
