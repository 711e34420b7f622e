import type { KeyboardEvent, PointerEvent, ReactElement } from 'react';
import { followPointer } from '../shell/pointer.ts';

const LEAST = 0.15;
const MOST = 0.8;
const STEPS: Partial<Record<string, number>> = { ArrowUp: 0.04, ArrowDown: -0.04 };

interface Props {
  /** Of the window's height, below the splitter. */
  share: number;
  onResize: (share: number, final: boolean) => void;
}

export function Splitter({ share, onResize }: Props): ReactElement {
  const resizeBy = (change: number, final: boolean): void =>
    onResize(Math.min(Math.max(share + change, LEAST), MOST), final);

  function startDrag(start: PointerEvent): void {
    start.preventDefault();
    start.currentTarget.setPointerCapture(start.pointerId);
    followPointer(start, {
      move: ({ clientY }) => resizeBy((start.clientY - clientY) / innerHeight, false),
      drop: ({ clientY }) => resizeBy((start.clientY - clientY) / innerHeight, true),
      cancel: () => resizeBy(0, true),
    });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (step === undefined) return;
    event.preventDefault();
    resizeBy(step, true);
  }

  return (
    <div
      className="splitter"
      role="separator"
      aria-label="Height of the results"
      aria-orientation="horizontal"
      aria-valuenow={Math.round(100 * share)}
      tabIndex={0}
      onPointerDown={startDrag}
      onKeyDown={onKeyDown}
    />
  );
}
