// `npm test -- ARGS` is `vitest run ARGS`, after installing and building whatever is missing or stale.
import { fail, node, say } from './lib/checkout.mjs';
import { obtainChromium } from './lib/chromium.mjs';
import { prepare } from './lib/prepare.mjs';

const BROWSER_TESTS = 'test/app/browser';
const NO_CHROMIUM = 'No Chromium could be found or installed. Install it, or name one in UZAWA_CHROMIUM.';

prepare();
const chromium = obtainChromium();
if (!chromium && process.env.CI) fail(NO_CHROMIUM);

const leftOut = chromium ? [] : ['--exclude', `${BROWSER_TESTS}/**`];
const passed = node(['node_modules/vitest/vitest.mjs', 'run', ...leftOut, ...process.argv.slice(2)], {
  stdio: 'inherit',
});
if (!chromium) say(`The tests in ${BROWSER_TESTS} were NOT run. ${NO_CHROMIUM}`);
process.exitCode = passed ? 0 : 1;
