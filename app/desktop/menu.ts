import type { MenuItemConstructorOptions } from 'electron';
import type { NativeMenu, NativeMenuItem } from '../protocol/desktop.ts';

/** The page's menus, with those that the system expects. Fields are copied singly, so a page can't ask for a role. */
export function menuTemplate(
  menus: NativeMenu[],
  onClick: (item: NativeMenuItem, byKey: boolean) => void,
  platform = process.platform,
): MenuItemConstructorOptions[] {
  function itemOf(item: NativeMenuItem | 'separator'): MenuItemConstructorOptions {
    if (item === 'separator') return { type: 'separator' };
    return {
      type: item.checked === undefined ? 'normal' : 'checkbox',
      label: literal(item.label),
      checked: item.checked,
      enabled: item.enabled || item.whileTyping !== undefined,
      accelerator: item.accelerator,
      registerAccelerator: false,
      click: (_item, _window, event) => onClick(item, event.triggeredByAccelerator === true),
    };
  }

  const own = menus.map(({ label, items }) => ({ label: literal(label), submenu: items.map(itemOf) }));
  if (platform === 'darwin') return [{ role: 'appMenu' }, ...own, { role: 'windowMenu' }];
  own.at(0)?.submenu.push({ type: 'separator' }, { role: 'quit' });
  return own;
}

/** A lone ampersand would mark an access key. */
const literal = (label: string): string => label.replaceAll('&', '&&');
