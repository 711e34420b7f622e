/** An engine whose one node type misbehaves on request. */
import { parentPort } from 'node:worker_threads';
import { serveEngine } from '../../../app/host/engine/serve.ts';
import { nodeDefiner } from '../../../src/graph/definition.ts';

const BEHAVIOURS = {
  behave() {},
  wait({ cancelled }) {
    while (!cancelled());
  },
  hang() {
    for (;;);
  },
  exit: () => process.exit(7),
};

const number = { type: 'number', label: 'Number' };
const file = { kind: 'path', label: 'File', default: '', extensions: ['txt'], blank: 'none' };
const step = nodeDefiner()({
  type: 'test.step',
  title: 'Step',
  summary: 'Adds its value to its input.',
  inputs: { after: { ...number, optional: true } },
  outputs: { out: number },
  params: {
    value: { kind: 'number', label: 'Value', default: 1 },
    does: {
      kind: 'choice',
      label: 'Does',
      default: 'behave',
      options: Object.fromEntries(Object.keys(BEHAVIOURS).map((name) => [name, name])),
    },
    shows: { kind: 'text', label: 'Shows', default: 'table' },
    exports: { kind: 'text', label: 'Exports', default: '' },
    file,
    more: { kind: 'list', label: 'More files', default: [], columns: { file } },
  },
  run({ after = 0 }, { value, does, shows, exports, file }, context) {
    BEHAVIOURS[does](context);
    const out = after + value + (file ? Number(new TextDecoder().decode(file.bytes)) : 0);
    if (exports) context.writeFile(exports, String(out));
    return {
      outputs: { out },
      summary: { out },
      headline: JSON.stringify(context.settings),
      view: () => ({ kind: shows, values: Float64Array.of(out) }),
    };
  },
});

serveEngine(parentPort, {
  definitions: [step],
  families: { test: { title: 'Test nodes', color: 'grey' } },
  portTypes: { number: { noun: 'a number', color: 'red' } },
  describe: () => 'a number',
  createScope: () => ({ bytes: 0, free() {} }),
  isOutOfMemory: () => false,
});
