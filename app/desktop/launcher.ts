/** Finds and starts Electron from the `uzawa` command. It never imports the package, since that would download it. */
import { spawn, type SpawnOptions } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { ADDRESS_VARIABLE } from './channels.ts';

const DOWNLOAD_SECONDS = 120;
/** Left in the package before its download, so that an offline machine waits for that once and not at every start. */
const TRIED_MARK = '.uzawa-download-tried';

/** The binary, downloaded first if need be. Where there is none to use, it says why. */
export async function findElectron(
  root: string,
  say: (message: string) => void,
  downloadSeconds = DOWNLOAD_SECONDS,
): Promise<string | undefined> {
  const without = (cause: string, cure = ''): undefined =>
    void say(`${cause}, so the editor opens in the browser. ${cure}`.trim());
  const folder = packageFolder(root);
  if (!folder) return without('Electron is not installed');
  if (!canShowWindow()) return without('There is no display for a window');
  if (binaryIn(folder)) return binaryIn(folder);

  const cure = `To try again, run 'npx install-electron' in ${root}.`;
  if (process.env.CI || process.env.VITEST || !markFirstTry(folder)) {
    return without("Electron's binary has not been downloaded", cure);
  }
  say(
    `Downloading Electron, for at most ${downloadSeconds} seconds. With --browser there is no need for it.`,
  );
  const timeLimit = AbortSignal.timeout(downloadSeconds * 1000);
  await run(process.execPath, [join(folder, 'install.js')], { stdio: 'ignore', signal: timeLimit });
  return (
    binaryIn(folder) ??
    without(`The download of Electron ${timeLimit.aborted ? 'took too long' : 'failed'}`, cure)
  );
}

/** Resolves when the app has ended: to nothing, or to what went wrong ("ended with status 1"). */
export async function runElectron(
  binary: string,
  { main, url, file, signal }: { main: string; url: string; file?: string; signal: AbortSignal },
): Promise<string | undefined> {
  // The address holds the token, so it stays off the command line. Some editors' terminals set ELECTRON_RUN_AS_NODE.
  const env = { ...process.env, [ADDRESS_VARIABLE]: url, ELECTRON_RUN_AS_NODE: undefined };
  // Killed outright, since on SIGTERM the window would ask about edits that its draft already holds.
  const failure = await run(binary, file ? [main, file] : [main], {
    env,
    stdio: ['ignore', 2, 2],
    signal,
    killSignal: 'SIGKILL',
  });
  return signal.aborted ? undefined : failure;
}

function run(command: string, args: string[], options: SpawnOptions): Promise<string | undefined> {
  return new Promise((resolve) => {
    spawn(command, args, options)
      .on('error', (error) => resolve(`could not be started (${error.message})`))
      .on('exit', (status, signal) =>
        resolve(status === 0 ? undefined : `ended with ${signal ?? `status ${status}`}`),
      );
  });
}

export function canShowWindow(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** The binary if it is there already. */
export function installedElectron(root: string): string | undefined {
  const folder = packageFolder(root);
  return folder && binaryIn(folder);
}

function packageFolder(root: string): string | undefined {
  try {
    return dirname(createRequire(join(root, 'package.json')).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

function binaryIn(folder: string): string | undefined {
  const pointer = join(folder, 'path.txt');
  const binary = existsSync(pointer) && join(folder, 'dist', readFileSync(pointer, 'utf8'));
  return binary && existsSync(binary) ? binary : undefined;
}

/** False also where the package can't be written to, and so could not take the download either. */
function markFirstTry(folder: string): boolean {
  try {
    writeFileSync(join(folder, TRIED_MARK), '', { flag: 'wx' });
    return true;
  } catch {
    return false;
  }
}
