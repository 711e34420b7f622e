// `npm test -- ARGS` is `vitest run ARGS`, after installing and building whatever is missing or stale.
import { node } from './lib/checkout.mjs';
import { prepare } from './lib/prepare.mjs';

prepare();
const passed = node(['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)], {
  stdio: 'inherit',
});
process.exitCode = passed ? 0 : 1;
