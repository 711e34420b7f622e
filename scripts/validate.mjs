// `npm run validate -- [CASE]...` runs the published cases at full size, after building whatever is missing or stale.
import { node } from './lib/checkout.mjs';
import { prepare } from './lib/prepare.mjs';

prepare(['kernels', 'validation']);
process.exitCode = node(['dist/validation/main.js', ...process.argv.slice(2)], { stdio: 'inherit' }) ? 0 : 1;
