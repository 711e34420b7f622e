/** The host of the packaged app, which has no system Node to run under. It tells the shell its address. */
import { homedir } from 'node:os';
import { startHost } from './host.ts';

// An app started from an icon has no working folder that means anything to its user.
const { url } = await startHost({ workingFolder: homedir() });
(process as { parentPort?: { postMessage(message: string): void } }).parentPort?.postMessage(url);
