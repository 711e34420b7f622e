/** Electron's main process: a single instance, its host, and its window. */
import { app, dialog, Menu, utilityProcess } from 'electron';
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ADDRESS_VARIABLE } from './channels.ts';
import { openWindow } from './window.ts';

const launcherAddress = app.isPackaged ? undefined : process.env[ADDRESS_VARIABLE];
const named = process.argv
  .filter((argument) => /^[^-].*\.json$/i.test(argument))
  .map((file) => resolve(file));
/** Waiting for the page to take them. The launcher's host has told the page of its file already. */
const files = launcherAddress ? [] : [...named];
let raiseWindow: (() => void) | undefined;

function openFiles(paths: string[]): void {
  files.push(...paths);
  raiseWindow?.();
}

/** The host lies outside the asar, from which neither a worker nor WebAssembly can be loaded. */
function startPackagedHost(): Promise<string> {
  const entry = join(process.resourcesPath, 'host', 'dist', 'node', 'host.js');
  const host = utilityProcess.fork(entry, [], { serviceName: 'Uzawa Studio host' });
  function onExit(status: number): void {
    dialog.showErrorBox(
      'Uzawa Studio has to close',
      `Its host ended with status ${status}. At the next start it will offer to restore your unsaved edits.`,
    );
    app.exit(1);
  }
  host.on('exit', onExit);
  app.on('will-quit', () => host.off('exit', onExit).kill());
  return new Promise((resolve) => host.once('message', resolve));
}

// The lock goes with Chromium's data folder, which would otherwise be that of every unpackaged Electron app.
app.setName('Uzawa Studio');
const home = process.env.UZAWA_HOME;
const windowData = home ? resolve(home, 'window') : join(app.getPath('appData'), 'Uzawa Studio');
// Electron refuses a folder that does not exist.
mkdirSync(windowData, { recursive: true, mode: 0o700 });
app.setPath('userData', windowData);

if (app.requestSingleInstanceLock({ named })) {
  app.on('second-instance', (_event, _argv, _folder, data) => openFiles((data as { named: string[] }).named));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    openFiles([path]);
  });
  app.on('window-all-closed', () => app.quit());
  Menu.setApplicationMenu(null);
  void app.whenReady().then(async () => {
    const url = launcherAddress ?? (await startPackagedHost());
    raiseWindow = openWindow(url, join(__dirname, 'preload.cjs'), files);
  });
} else {
  app.quit();
}
