import { compare } from './compare.ts';
import { convergence } from './convergence.ts';
import { errors } from './errors.ts';
import { exportNode } from './export.ts';
import { field } from './field.ts';
import { probeNode } from './probe.ts';

export const postNodes = [compare, convergence, field, errors, probeNode, exportNode];
