/** Every command, once. Menus, buttons, shortcuts and the command palette all read this table. */
import { desktopBridge, type TextAction } from '../../protocol/desktop.ts';
import { useGestures } from '../canvas/gestures.ts';
import { fitView, pointerPlace, resetZoom, screenCentre, useViewport, zoomBy } from '../canvas/viewport.ts';
import { showSettings } from '../dialogs/settings.tsx';
import { attempt } from '../dialogs/Toasts.tsx';
import { hasTab, showTab, useDock } from '../dock/store.ts';
import { arrangeAll, deleteSelection, duplicateSelection, insertNode } from '../document/actions.ts';
import { copySelection, paste } from '../document/clipboard.ts';
import { closeProject, newProject, openFile, save, saveAs } from '../document/files.ts';
import { currentGraph, redoEdit, select, selectedNodes, undoEdit, useDocument } from '../document/store.ts';
import { pickNodeType } from '../palette/pick-node.tsx';
import { run, stop } from '../run/running.ts';
import { useRun } from '../run/store.ts';
import { prefer, useSession, type Preferences } from '../session.ts';
import { focusSoon } from '../shell/focus.ts';
import { findNode, openRecent, pickExample } from './pickers.tsx';
import { pickCommand, showShortcuts } from './reference.tsx';

export interface Command {
  label: string;
  /** Follows the label in menus: "Undo move 2 nodes". */
  detail?: () => string | undefined;
  /** "Mod" is Ctrl, or ⌘ on a Mac. The first is the one shown. */
  keys?: string[];
  /** What the same keys do in a text field, which then keeps them. */
  whileTyping?: TextAction;
  enabled?: () => boolean;
  checked?: () => boolean;
  run: () => unknown;
}

const ZOOM_STEP = 1.25;

const isConnected = (): boolean => useSession.getState().connection === 'connected';
const isOpen = (): boolean => useDocument.getState().info !== undefined;
const canSave = (): boolean => isOpen() && isConnected();
const hasNodes = (): boolean => currentGraph().nodes.size > 0;
const hasSelection = (): boolean => selectedNodes().length > 0;
const hasOneSelected = (): boolean => selectedNodes().length === 1;
const canRun = (): boolean => hasNodes() && isConnected() && useRun.getState().phase === 'idle';
const runnableSelection = (): string[] =>
  selectedNodes().flatMap(({ id, spec }) => (spec?.annotation ? [] : id));

async function addNode(): Promise<void> {
  const place = pointerPlace();
  const spec = await pickNodeType({
    title: 'Add a node',
    at: useViewport.getState().pointer ?? screenCentre(),
  });
  if (spec) insertNode(spec, place);
}

function addNote(): void {
  const spec = Object.values(currentGraph().catalogue.nodes).find(({ annotation }) => annotation === 'note');
  if (!spec) return;
  insertNode(spec, pointerPlace());
  useGestures.setState({ editingNote: selectedNodes()[0].id });
}

function focusIn(panel: 'palette' | 'inspector', selector: string): void {
  prefer(panel, true);
  focusSoon(`.${panel} ${selector}`);
}

function panel(label: string, name: 'palette' | 'inspector', key: string): Command {
  const checked = (): boolean => useSession.getState()[name];
  return { label, keys: [key], enabled: isOpen, checked, run: () => prefer(name, !checked()) };
}

function theme(label: string, name: Preferences['theme']): Command {
  return { label, checked: () => useSession.getState().theme === name, run: () => prefer('theme', name) };
}

const TABLE = {
  // A browser keeps Ctrl+N for itself.
  new: {
    label: 'New project',
    keys: [desktopBridge() ? 'Mod+N' : 'Alt+N'],
    enabled: isConnected,
    run: newProject,
  },
  open: { label: 'Open…', keys: ['Mod+O'], enabled: isConnected, run: openFile },
  openRecent: { label: 'Open recent…', enabled: isConnected, run: openRecent },
  openExample: { label: 'Open example…', enabled: isConnected, run: pickExample },
  save: { label: 'Save', keys: ['Mod+S'], enabled: canSave, run: save },
  saveAs: { label: 'Save as…', keys: ['Mod+Shift+S'], enabled: canSave, run: saveAs },
  settings: { label: 'Settings…', keys: ['Mod+,'], enabled: isConnected, run: showSettings },
  close: { label: 'Close project', enabled: canSave, run: closeProject },

  undo: {
    label: 'Undo',
    detail: () => useDocument.getState().history.past.at(-1)?.label,
    keys: ['Mod+Z'],
    whileTyping: 'undo',
    enabled: () => useDocument.getState().history.past.length > 0,
    run: undoEdit,
  },
  redo: {
    label: 'Redo',
    detail: () => useDocument.getState().history.future.at(-1)?.label,
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    whileTyping: 'redo',
    enabled: () => useDocument.getState().history.future.length > 0,
    run: redoEdit,
  },
  cut: {
    label: 'Cut',
    keys: ['Mod+X'],
    whileTyping: 'cut',
    enabled: hasSelection,
    run() {
      copySelection();
      deleteSelection();
    },
  },
  copy: { label: 'Copy', keys: ['Mod+C'], whileTyping: 'copy', enabled: hasSelection, run: copySelection },
  paste: { label: 'Paste', keys: ['Mod+V'], whileTyping: 'paste', enabled: isOpen, run: paste },
  duplicate: { label: 'Duplicate', keys: ['Mod+D'], enabled: hasSelection, run: duplicateSelection },
  delete: {
    label: 'Delete',
    keys: ['Delete', 'Backspace'],
    enabled: () => hasSelection() || useDocument.getState().selectedWire !== undefined,
    run: deleteSelection,
  },
  selectAll: {
    label: 'Select all',
    keys: ['Mod+A'],
    whileTyping: 'selectAll',
    enabled: hasNodes,
    run: () => select(currentGraph().nodes.keys()),
  },
  deselect: { label: 'Select nothing', keys: ['Escape'], enabled: isOpen, run: () => select([]) },

  addNode: { label: 'Add node…', keys: ['A'], enabled: isOpen, run: addNode },
  addNote: { label: 'Add note', keys: ['N'], enabled: isOpen, run: addNote },
  searchPalette: {
    label: 'Search the palette',
    keys: ['/'],
    enabled: isOpen,
    run: () => focusIn('palette', 'input'),
  },
  findNode: { label: 'Go to node…', keys: ['G'], enabled: hasNodes, run: findNode },
  editNode: {
    label: 'Edit parameters',
    keys: ['E'],
    enabled: hasOneSelected,
    run: () => focusIn('inspector', '.field :is(input, select, textarea)'),
  },
  rename: {
    label: 'Rename',
    keys: ['F2'],
    enabled: hasOneSelected,
    run: () => focusIn('inspector', 'input'),
  },
  arrange: { label: 'Arrange nodes', enabled: hasNodes, run: arrangeAll },

  run: { label: 'Run', keys: ['Mod+Enter'], enabled: canRun, run: () => run() },
  runSelected: {
    label: 'Run selected',
    keys: ['Shift+Enter'],
    enabled: () => canRun() && runnableSelection().length > 0,
    run: () => run(runnableSelection()),
  },
  stop: { label: 'Stop', keys: ['Mod+.'], enabled: () => useRun.getState().phase === 'running', run: stop },
  showResult: {
    label: 'Show result',
    keys: ['R'],
    enabled: () => hasOneSelected() && hasTab(selectedNodes()[0].id),
    run: () => showTab(selectedNodes()[0].id),
  },
  showProblems: { label: 'Show problems', keys: ['P'], enabled: isOpen, run: () => showTab(undefined) },

  fit: { label: 'Fit to view', keys: ['F'], enabled: isOpen, run: fitView },
  zoomIn: { label: 'Zoom in', keys: ['+', '='], enabled: isOpen, run: () => zoomBy(ZOOM_STEP) },
  zoomOut: { label: 'Zoom out', keys: ['-'], enabled: isOpen, run: () => zoomBy(1 / ZOOM_STEP) },
  resetZoom: { label: 'Actual size', keys: ['0'], enabled: isOpen, run: resetZoom },
  togglePalette: panel('Palette', 'palette', '['),
  toggleInspector: panel('Inspector', 'inspector', ']'),
  toggleDock: {
    label: 'Results',
    keys: ['Mod+J'],
    enabled: isOpen,
    checked: () => useDock.getState().size !== 'closed',
    run: () => useDock.setState(({ size }) => ({ size: size === 'closed' ? 'open' : 'closed' })),
  },
  maximizeDock: {
    label: 'Maximize results',
    keys: ['M'],
    enabled: isOpen,
    checked: () => useDock.getState().size === 'full',
    run: () => useDock.setState(({ size }) => ({ size: size === 'full' ? 'open' : 'full' })),
  },
  systemTheme: theme('System theme', 'system'),
  lightTheme: theme('Light theme', 'light'),
  darkTheme: theme('Dark theme', 'dark'),

  commands: { label: 'All commands…', keys: ['Mod+K'], run: () => pickCommand() },
  shortcuts: { label: 'Keyboard and mouse', keys: ['?'], run: () => showShortcuts() },
} satisfies Record<string, Command>;

export type CommandId = keyof typeof TABLE;
export const COMMANDS: Record<CommandId, Command> = TABLE;
export const COMMAND_IDS = Object.keys(COMMANDS) as CommandId[];

export function isEnabled(id: CommandId): boolean {
  return COMMANDS[id].enabled?.() ?? true;
}

export function labelOf(id: CommandId): string {
  const { label, detail } = COMMANDS[id];
  return [label, detail?.()].filter(Boolean).join(' ');
}

export function perform(id: CommandId): void {
  if (isEnabled(id)) attempt(COMMANDS[id].run);
}

/** Calls the listener whenever a command may have changed its label, its check mark or its availability. */
export function watchCommands(listener: () => void): () => void {
  const subscriptions = [useSession, useDocument, useRun, useDock].map((store) => store.subscribe(listener));
  return () => subscriptions.forEach((unsubscribe) => unsubscribe());
}
