import { expect, test } from 'vitest';
import { REHEARSAL } from '../../../app/host/engine/rehearsal.ts';
import { warmUp } from '../../../app/host/engine/warm-up.ts';
import { library } from '../../../nodes/library.ts';
import { Executor } from '../../../src/graph/executor.ts';
import { scratchFolder } from '../../support/pipeline.ts';

test('every node of the rehearsal runs', async () => {
  const folder = scratchFolder();
  const executor = new Executor(library, { budgetBytes: 0 });
  const { nodes } = await executor.run(REHEARSAL, { directory: folder, outDirectory: folder });
  expect(new Set(Object.values(nodes).map(({ status }) => status))).toEqual(new Set(['done']));
});

test('the warm-up gives way at the next node, and keeps no memory', async () => {
  const scopes = [];
  const createScope = () => scopes[scopes.push(library.createScope()) - 1];
  await warmUp({ ...library, createScope }, REHEARSAL, () => scopes.length >= 2);
  expect(scopes.map(({ bytes }) => bytes)).toEqual([0, 0]);
});
