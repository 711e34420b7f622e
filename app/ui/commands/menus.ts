import type { CommandId } from './table.ts';

/** Groups of commands, with a line between each group and the next. */
export type MenuItems = CommandId[][];

export const MENUS: Record<string, MenuItems> = {
  File: [['new', 'open', 'openRecent', 'openExample'], ['save', 'saveAs'], ['settings'], ['close']],
  Edit: [
    ['undo', 'redo'],
    ['cut', 'copy', 'paste', 'duplicate', 'delete'],
    ['selectAll', 'deselect'],
  ],
  Node: [['addNode', 'addNote', 'searchPalette'], ['findNode', 'editNode', 'rename'], ['arrange']],
  Run: [
    ['run', 'runSelected', 'stop'],
    ['showResult', 'showProblems'],
  ],
  View: [
    ['fit', 'zoomIn', 'zoomOut', 'resetZoom'],
    ['togglePalette', 'toggleInspector', 'toggleDock', 'maximizeDock'],
    ['systemTheme', 'lightTheme', 'darkTheme'],
  ],
  Help: [['commands', 'shortcuts']],
};

export const CONTEXT_MENUS: Record<'canvas' | 'node' | 'wire', MenuItems> = {
  canvas: [
    ['addNode', 'addNote', 'paste'],
    ['selectAll', 'arrange', 'fit'],
  ],
  node: [['runSelected', 'showResult'], ['rename', 'duplicate', 'copy', 'cut'], ['delete']],
  wire: [['delete']],
};
