import { expect, test } from 'vitest';
import { reportOf } from '../../support/pipeline.ts';

test('a required input that is wired to a file node with no file says so', async () => {
  const { error } = await reportOf('matrix-blocks', 'system', { 'A.path': '' });
  expect(error).toMatch(/^No file is chosen in the Matrix file node 'A'/);
});
