import { bramblePasciakNode } from './bramble-pasciak.ts';
import { directNode } from './direct.ts';
import { fgmresNode } from './fgmres.ts';
import { huZouNode } from './hu-zou.ts';
import { inexact } from './inexact-uzawa.ts';
import { minresNode } from './minres.ts';
import { uzawaCgNode } from './uzawa-cg.ts';
import { classical, preconditioned } from './uzawa.ts';

export const strategyNodes = [
  uzawaCgNode,
  classical,
  preconditioned,
  inexact,
  huZouNode,
  minresNode,
  fgmresNode,
  bramblePasciakNode,
  directNode,
];
