/** A project with its undo and redo stacks, as an immutable value. */
import { applyPatches, enablePatches, produceWithPatches, type Patch } from 'immer';
import type { Project } from '../../../src/graph/project.ts';

enablePatches();

const MOST_STEPS = 500;
/** Typing that pauses for longer than this starts a new undo step. */
const TYPING_PAUSE_MS = 1500;

export type Recipe = (draft: Project) => void;

/** Edits of one field that follow each other closely are undone together. */
export interface Typing {
  field: string;
  time: number;
}

interface Step {
  label: string;
  forward: Patch[];
  backward: Patch[];
  revisionBefore: number;
  revisionAfter: number;
}

export interface History {
  project: Project;
  /** Names the state of the project: undoing back to the saved state returns to the saved revision. */
  revision: number;
  past: readonly Step[];
  future: readonly Step[];
  typing?: Typing;
}

let lastRevision = 0;

export function startHistory(project: Project): History {
  return { project, revision: ++lastRevision, past: [], future: [] };
}

/**
 * Immer replays an added key at the end of its object, which would reorder the saved file, and refuses to walk
 * through a key named like a member of `Object.prototype`, which a node's id may be.
 */
function replaysFaithfully({ op, path }: Patch): boolean {
  return op === 'replace' && path.length > 2 && !path.some((key) => key in Object.prototype);
}

export function record(history: History, label: string, recipe: Recipe, typing?: Typing): History {
  const [project, patches, inverse] = produceWithPatches(history.project, (draft) => void recipe(draft));
  if (patches.length === 0) return history;

  // A patch of the whole document costs little, since it shares all that did not change.
  const faithful = patches.every(replaysFaithfully);
  const step: Step = {
    label,
    forward: faithful ? patches : [{ op: 'replace', path: [], value: project }],
    backward: faithful ? inverse : [{ op: 'replace', path: [], value: history.project }],
    revisionBefore: history.revision,
    revisionAfter: ++lastRevision,
  };

  const past = history.past.slice(-MOST_STEPS);
  const continues =
    typing && typing.field === history.typing?.field && typing.time - history.typing.time < TYPING_PAUSE_MS;
  const previous = continues ? past.pop() : undefined;
  if (previous) {
    step.forward = [...previous.forward, ...step.forward];
    step.backward = [...step.backward, ...previous.backward];
    step.revisionBefore = previous.revisionBefore;
  }
  return { project, revision: step.revisionAfter, past: [...past, step], future: [], typing };
}

export function undo(history: History): History {
  const step = history.past.at(-1);
  if (!step) return history;
  return {
    project: applyPatches(history.project, step.backward),
    revision: step.revisionBefore,
    past: history.past.slice(0, -1),
    future: [...history.future, step],
  };
}

export function redo(history: History): History {
  const step = history.future.at(-1);
  if (!step) return history;
  return {
    project: applyPatches(history.project, step.forward),
    revision: step.revisionAfter,
    past: [...history.past, step],
    future: history.future.slice(0, -1),
  };
}
