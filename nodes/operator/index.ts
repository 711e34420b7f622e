import { boundary } from './boundary.ts';
import { start } from './chosen.ts';
import { divergence } from './divergence.ts';
import { matrixFile, vectorFile } from './files.ts';
import { load } from './load.ts';
import { momentum } from './momentum.ts';
import { stabilisation } from './stabilisation.ts';
import { system } from './system.ts';
import { typedMatrix, typedVector } from './typed.ts';

export const operatorNodes = [
  momentum,
  divergence,
  stabilisation,
  load,
  boundary,
  matrixFile,
  vectorFile,
  typedMatrix,
  typedVector,
  system,
  start,
];
