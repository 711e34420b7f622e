/** The lint rule that keeps imports pointing one way. */
import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';

// The files need not exist, as long as no rule asks for their types.
const eslint = new ESLint({ overrideConfig: tseslint.configs.disableTypeChecked });

async function objections(filePath: string, code: string): Promise<string[]> {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages
    .filter(({ ruleId, fatal }) => fatal || ruleId?.endsWith('no-restricted-imports'))
    .map(({ message }) => message);
}

test.each([
  ['src/fem/a.ts', '../../nodes/ports.ts', 'one way'],
  ['src/linalg/direct/a.ts', '../../../app/host/host.ts', 'one way'],
  ['src/graph/a.ts', '../../nodes/library.ts', 'one way'],
  ['nodes/mesh/a.ts', '../../app/protocol/codec.ts', 'one way'],
  ['src/mesh/a.ts', 'better-sqlite3', 'Only app/'],
  ['nodes/a.ts', 'electron', 'Only app/'],
  ['src/saddle/a.ts', '../graph/project.ts', 'no graph'],
  ['src/graph/a.ts', '../linalg/csr.ts', 'no numerics'],
  ['app/ui/a.tsx', '../../src/mesh/mesh.ts', 'no numerics'],
  ['app/ui/a.tsx', '../../nodes/library.ts', 'as data'],
  ['app/ui/shell/a.tsx', '../../host/host.ts', 'sandboxed'],
  ['app/protocol/a.ts', 'node:fs', 'sandboxed'],
])('%s may not import %s', async (file, source, reason) => {
  for (const code of [`import { a } from '${source}';`, `export { a } from '${source}';`]) {
    expect(await objections(file, code)).toEqual([expect.stringContaining(reason)]);
  }
});

test.each([
  ['app/cli/a.ts', "import { a } from '../../nodes/library.ts';"],
  ['nodes/mesh/a.ts', "import { a } from '../../src/mesh/mesh.ts';"],
  ['app/ui/a.tsx', "import { a } from '../../src/graph/wires.ts';"],
  ['app/ui/a.tsx', "import type { A } from '../../nodes/views.ts';"],
])('%s may have %s', async (file, code) => {
  expect(await objections(file, code)).toEqual([]);
});
