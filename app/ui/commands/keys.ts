/** The notation of shortcuts: "Mod+Shift+S", "F2", "+". */

const IS_MAC = /Mac/.test(globalThis.navigator?.platform ?? '');
const MAC_SIGNS: Partial<Record<string, string>> = {
  Mod: '⌘',
  Shift: '⇧',
  Alt: '⌥',
  Enter: '↩',
  Delete: '⌫',
};
const NAMES: Partial<Record<string, string>> = { Mod: 'Ctrl', Escape: 'Esc', Delete: 'Del' };

const partsOf = (shortcut: string): string[] => shortcut.split(/\+(?=.)/);

export function showKeys(shortcut: string | undefined): string {
  if (shortcut === undefined) return '';
  const parts = partsOf(shortcut);
  return IS_MAC
    ? parts.map((part) => MAC_SIGNS[part] ?? part).join('')
    : parts.map((part) => NAMES[part] ?? part).join('+');
}

export type Keystroke = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey'>;

export function matches(shortcut: string, stroke: Keystroke): boolean {
  const parts = partsOf(shortcut);
  const key = parts[parts.length - 1];
  // Which modifiers it takes to type a sign differs between keyboards, so only the sign itself counts.
  if (parts.length === 1 && /^[^A-Z]$/.test(key))
    return stroke.key === key && !stroke.metaKey && (!stroke.ctrlKey || stroke.altKey);
  // With Option held, or on a keyboard of another script, the key types no Latin letter: its place stands in.
  const typed = /^[ -~]+$/.test(stroke.key) ? stroke.key : stroke.code.replace('Key', '');
  return (
    typed.toLowerCase() === key.toLowerCase() &&
    parts.includes('Mod') === (stroke.ctrlKey || stroke.metaKey) &&
    parts.includes('Shift') === stroke.shiftKey &&
    parts.includes('Alt') === stroke.altKey
  );
}
