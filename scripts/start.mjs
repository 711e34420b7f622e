// `npm start -- ARGS` is `uzawa ARGS`, after installing and building whatever is missing or stale.
import { prepare } from './lib/prepare.mjs';

prepare();
// npm runs scripts in the checkout, but paths among the arguments are relative to where it was called.
if (process.env.npm_lifecycle_event === 'start' && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
// In this very process, so that the exit status and signals are the command's own.
await import('../dist/node/cli.js');
