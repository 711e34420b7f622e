import { withScratch } from '../../src/kernels/region.ts';
import { count } from '../../src/wording.ts';
import { defineNode } from '../define.ts';
import { oneSolution, warnIfUnfinished } from './common.ts';
import { EXPORTS } from './export-files.ts';

export const exportNode = defineNode({
  type: 'post.export',
  title: 'Export',
  summary: 'Writes the solution for ParaView, MATLAB or a spreadsheet.',
  help:
    'VTU writes solution.vtu. Matrix Market writes u.mtx and p.mtx, over the unknowns of the system, and for a ' +
    "whole matrix also x.mtx, in the file's own order. The blocks are " +
    'A.mtx, B.mtx, C.mtx, f.mtx and g.mtx. CSV writes solution.csv, with a row for each node or name, and history.csv.\n\n' +
    'Files go to the output folder, and are written again at every run.',
  keywords: ['save', 'write', 'VTU', 'VTK', 'ParaView', 'CSV', 'Matrix Market', 'mtx'],
  volatile: true,
  inputs: oneSolution,
  outputs: {},
  params: {
    format: {
      kind: 'choice',
      label: 'Format',
      default: 'vtu',
      options: {
        vtu: 'VTU (ParaView)',
        'matrix-market': 'Matrix Market',
        blocks: 'Matrix Market blocks',
        csv: 'CSV',
      },
      key: true,
    },
    prefix: {
      kind: 'text',
      label: 'Prefix',
      help: 'Goes before each name: "fine-", or "fine/" for a folder.',
      default: '',
    },
  },
  run({ solution }, { format, prefix }, context) {
    if (format !== 'blocks') warnIfUnfinished(solution, context);
    const files = withScratch((scratch) =>
      Object.entries(EXPORTS[format](solution, scratch)).map(([name, contents]) =>
        context.writeFile(prefix + name, contents),
      ),
    );
    return {
      outputs: {},
      summary: { files },
      headline: count(files.length, 'file'),
      view: () => ({ kind: 'table', columns: ['Written'], rows: files.map((path) => [path]) }),
    };
  },
});
