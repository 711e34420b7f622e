/** The window's own decisions, against a stand-in for Electron. Whether Electron agrees is the smoke test's to say. */
import { EventEmitter } from 'node:events';
import { afterEach, expect, test, vi } from 'vitest';
import { openWindow } from '../../../app/desktop/window.ts';

const electron = vi.hoisted(() => ({
  BrowserWindow: vi.fn(),
  dialog: { showMessageBoxSync: vi.fn() },
  ipcMain: { handle: vi.fn() },
  Menu: {},
}));
vi.mock('electron', () => electron);
afterEach(() => vi.useRealTimers());

const ORIGIN = 'http://127.0.0.1:1';
const emitterWith = (...methods) =>
  Object.assign(new EventEmitter(), Object.fromEntries(methods.map((name) => [name, vi.fn()])));

function open(files = []) {
  const page = emitterWith('send', 'setWindowOpenHandler', 'copy', 'openDevTools');
  page.session = emitterWith('setPermissionCheckHandler', 'setPermissionRequestHandler');
  const window = emitterWith('loadURL', 'destroy', 'isDestroyed', 'setDocumentEdited');
  window.webContents = page;
  electron.BrowserWindow.mockImplementation(function () {
    return window;
  });
  const handlers = {};
  electron.ipcMain.handle.mockImplementation((name, handler) => (handlers[name] = handler));
  openWindow(`${ORIGIN}/?token=t`, 'preload.cjs', files);

  const call = (name, argument, origin = ORIGIN) =>
    handlers[name]({ sender: page, senderFrame: { origin } }, argument);
  function closes(button) {
    electron.dialog.showMessageBoxSync.mockImplementation((_, { buttons }) => buttons.indexOf(button));
    let closing = true;
    window.emit('close', { preventDefault: () => (closing = false) });
    return closing;
  }
  return { window, page, call, closes };
}

test('only the editor may call the shell, and only for what the bridge offers', () => {
  const { call, page } = open(['a.uzawa.json']);
  expect(() => call('takeFiles', undefined, 'null')).toThrow('Only the editor');
  expect([call('takeFiles'), call('takeFiles')]).toEqual([['a.uzawa.json'], []]);
  for (const action of ['copy', 'openDevTools']) call('editText', action);
  expect([page.copy.mock.calls.length, page.openDevTools.mock.calls.length]).toEqual([1, 0]);
});

test('with unsaved edits, Cancel does nothing and Save waits for the page however long it takes', () => {
  vi.useFakeTimers();
  const { call, closes, page, window } = open();
  expect(closes()).toBe(true);
  call('setUnsaved', { unsaved: true, name: 'cavity' });
  expect([closes('Cancel'), closes('Save')]).toEqual([false, false]);
  expect(page.send.mock.calls).toEqual([['closing', 'save']]);
  vi.runAllTimers();
  expect(window.destroy).not.toHaveBeenCalled();
  call('close');
  expect(window.destroy).toHaveBeenCalledOnce();
});

test("Don't Save closes even a page that hangs", () => {
  vi.useFakeTimers();
  const { call, closes, page, window } = open();
  call('setUnsaved', { unsaved: true, name: 'cavity' });
  closes("Don't Save");
  expect(page.send).toHaveBeenCalledWith('closing', 'discard');
  vi.runAllTimers();
  expect(window.destroy).toHaveBeenCalledOnce();
});
