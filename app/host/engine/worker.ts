/** The entry of the engine's thread, and the only part of the host that loads the numerics. */
import { parentPort } from 'node:worker_threads';
import { library } from '../../../nodes/library.ts';
import { REHEARSAL } from './rehearsal.ts';
import { serveEngine } from './serve.ts';

if (parentPort) serveEngine(parentPort, library, REHEARSAL);
