import { contactNode } from './contact.ts';
import { darcy } from './darcy.ts';
import { mixedElasticityNode } from './mixed-elasticity.ts';
import { obstacleNode } from './obstacle.ts';
import { optimalControl } from './optimal-control.ts';
import { programmeFile } from './quadratic-programme.ts';
import { feasibilityNode } from './feasibility.ts';

export const problemNodes = [
  darcy,
  mixedElasticityNode,
  contactNode,
  optimalControl,
  obstacleNode,
  programmeFile,
  feasibilityNode,
];
