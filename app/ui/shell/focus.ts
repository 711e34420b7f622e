/** Keyboard habits that several panels share. */
import { useState, type KeyboardEvent } from 'react';

const STEPS: Record<'horizontal' | 'vertical', Partial<Record<string, number>>> = {
  horizontal: { ArrowLeft: -1, ArrowRight: 1 },
  vertical: { ArrowUp: -1, ArrowDown: 1 },
};

export function isTextField(target: EventTarget | null): boolean {
  return target instanceof Element && target.matches('textarea, select, input:not([type=checkbox])');
}

/** Lets the arrow keys walk the buttons within the element that handles the event. Returns the one they reached. */
export function moveFocus(event: KeyboardEvent, direction: keyof typeof STEPS): HTMLElement | undefined {
  const step = STEPS[direction][event.key];
  if (step === undefined) return undefined;
  event.preventDefault();
  const buttons = [...event.currentTarget.querySelectorAll<HTMLElement>('button:enabled')];
  const index = buttons.findIndex((button) => button === document.activeElement);
  const next = buttons.at((Math.max(index, step < 0 ? 0 : -1) + step) % buttons.length);
  next?.focus();
  return next;
}

/** For an element that the next render will bring. */
export function focusSoon(selector: string): void {
  requestAnimationFrame(() => {
    const element = document.querySelector<HTMLElement>(selector);
    element?.focus();
    if (element instanceof HTMLInputElement) element.select();
  });
}

/** The highlighted row of a list that is steered from a text field. */
export function useListCursor<Item>(
  items: readonly Item[],
  onPick: (item: Item) => void,
): { index: number; setIndex: (index: number) => void; onKeyDown: (event: KeyboardEvent) => void } {
  const [wanted, setIndex] = useState(0);
  const index = Math.min(wanted, items.length - 1);
  function onKeyDown(event: KeyboardEvent): void {
    const step = STEPS.vertical[event.key];
    if (items.length === 0 || (step === undefined && event.key !== 'Enter') || event.ctrlKey || event.metaKey)
      return;
    event.preventDefault();
    if (step === undefined) onPick(items[index]);
    else setIndex((index + step + items.length) % items.length);
  }
  return { index, setIndex, onKeyDown };
}

/** A ref for the highlighted row. */
export function keepInView(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}
