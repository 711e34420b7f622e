import { expect, test, vi } from 'vitest';
import { menuTemplate } from '../../../app/desktop/menu.ts';

const save = { id: 'save', label: 'Save & run', accelerator: 'CmdOrCtrl+S', enabled: true };
const menusOf = (...items) => [{ label: 'File', items }];

test('each system gets the items that it expects', () => {
  const [file] = menuTemplate(menusOf(save), vi.fn(), 'linux');
  expect(file.submenu.map(({ label, role, type }) => label ?? role ?? type)).toEqual([
    'Save && run',
    'separator',
    'quit',
  ]);
  const mac = menuTemplate(menusOf(save), vi.fn(), 'darwin');
  expect(mac.map(({ label, role }) => label ?? role)).toEqual(['appMenu', 'File', 'windowMenu']);
});

test('a click reaches the page, which handles the shortcut itself and cannot ask for a role', () => {
  const onClick = vi.fn();
  const [item] = menuTemplate(menusOf({ ...save, role: 'toggleDevTools' }), onClick, 'linux')[0].submenu;
  expect([item.role, item.registerAccelerator]).toEqual([undefined, false]);
  item.click(item, undefined, {});
  expect(onClick).toHaveBeenCalledWith(expect.objectContaining({ id: 'save' }), false);
});

test('Copy stays enabled for text fields while no node is selected', () => {
  const copy = { id: 'copy', label: 'Copy', enabled: false, whileTyping: 'copy' };
  const [file] = menuTemplate(menusOf(copy, { ...save, enabled: false }), vi.fn(), 'win32');
  expect(file.submenu.slice(0, 2).map(({ enabled }) => enabled)).toEqual([true, false]);
});
