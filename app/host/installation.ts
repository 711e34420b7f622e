/** Where the program's own files are, and where it keeps the user's. */
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export interface Installation {
  root: string;
  version: string;
  ui: string;
  engine: string;
  desktop: string;
  examples: string;
}

export function findInstallation(): Installation {
  // Through the package's own imports, which lead to the same place from the sources and from any chunk of a bundle.
  const require = createRequire(import.meta.url);
  const root = dirname(require.resolve('#package.json'));
  return {
    root,
    version: (require('#package.json') as { version: string }).version,
    ui: join(root, 'dist', 'ui'),
    engine: join(root, 'dist', 'node', 'engine.js'),
    desktop: join(root, 'dist', 'desktop', 'main.cjs'),
    examples: join(root, 'projects'),
  };
}

/** Where the user's files go at first. `npm start` runs in the program's own folder, which is no place for them. */
export function userFolder({ root, examples }: Installation, current = process.cwd()): string {
  return current === root || current === examples ? homedir() : current;
}

/** `UZAWA_HOME`, or else the place that the system sets aside for an application's data. */
export function dataFolder(env = process.env, platform = process.platform, home = homedir()): string {
  if (env.UZAWA_HOME) return resolve(env.UZAWA_HOME);
  if (platform === 'win32') return join(env.LOCALAPPDATA || join(home, 'AppData', 'Local'), 'uzawa-studio');
  if (platform === 'darwin') return join(home, 'Library', 'Application Support', 'uzawa-studio');
  return join(env.XDG_DATA_HOME || join(home, '.local', 'share'), 'uzawa-studio');
}
