import { compare } from './compare.ts';
import { contactPressureNode } from './contact-pressure.ts';
import { contactSetNode } from './contact-set.ts';
import { convergence } from './convergence.ts';
import { costNode } from './cost.ts';
import { errors } from './errors.ts';
import { exportNode } from './export.ts';
import { field } from './field.ts';
import { outflowNode } from './outflow.ts';
import { integrals } from './integrals.ts';
import { listingNode } from './listing.ts';
import { probeNode } from './probe.ts';
import { sparsity } from './sparsity.ts';
import { spectrum } from './spectrum.ts';

export const postNodes = [
  compare,
  convergence,
  spectrum,
  sparsity,
  field,
  errors,
  integrals,
  probeNode,
  outflowNode,
  contactPressureNode,
  contactSetNode,
  listingNode,
  costNode,
  exportNode,
];
