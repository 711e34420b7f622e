#!/usr/bin/env node
/** The `uzawa` command. It sets no handler for Ctrl-C: a handler would have to wait for the solve to yield. */
import { main } from './program.ts';

// `uzawa nodes | head` closes the pipe early, and that is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

// Not awaited: a lazily loaded chunk that imports from this one would wait for it for ever.
void main(process.argv.slice(2), {
  stdout: process.stdout,
  stderr: process.stderr,
  cwd: process.cwd(),
  variables: process.env,
  // Each command loads only what it uses, since starting up is a good part of a short run.
  loadLibrary: async () => (await import('../../nodes/library.ts')).library,
  openEditor: async (options) => (await import('./open.ts')).openEditor(options),
}).then((status) => (process.exitCode = status));
