/** Dialogs, as promises. The browser's own element keeps the focus within, and gives it back afterwards. */
import {
  Fragment,
  useLayoutEffect,
  useRef,
  type CSSProperties,
  type ReactElement,
  type ReactNode,
} from 'react';
import { flushSync } from 'react-dom';
import { create } from 'zustand';
import type { ScreenPoint } from '../shell/pointer.ts';
import './dialogs.css';

const useDialogs = create<{ open: readonly { key: number; content: ReactElement }[] }>(() => ({ open: [] }));
let lastKey = 0;

export const isDialogOpen = (): boolean => useDialogs.getState().open.length > 0;

/** Resolves to what the dialog was closed with: undefined if it was dismissed. */
export function showDialog<Answer>(
  render: (close: (answer?: Answer) => void) => ReactElement,
): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    const key = ++lastKey;
    const content = render((answer) => {
      // At once, so that the focus is back in the page before whatever awaits the answer moves it.
      flushSync(() =>
        useDialogs.setState(({ open }) => ({ open: open.filter((dialog) => dialog.key !== key) })),
      );
      resolve(answer);
    });
    useDialogs.setState(({ open }) => ({ open: [...open, { key, content }] }));
  });
}

export function Dialogs(): ReactElement[] {
  return useDialogs().open.map(({ key, content }) => <Fragment key={key}>{content}</Fragment>);
}

/** Places something of about this size next to a point, within the window. */
export function beside(
  { clientX, clientY }: ScreenPoint,
  width: number,
  height: number,
  gap = 0,
): CSSProperties {
  const within = (start: number, length: number, room: number): number =>
    Math.max(Math.min(start + gap, room - length - 8), 8);
  return { left: within(clientX, width, innerWidth), top: within(clientY, height, innerHeight), margin: 0 };
}

interface Props {
  label: string;
  className: string;
  style?: CSSProperties;
  onDismiss: () => void;
  children: ReactNode;
}

/** The element within that has `data-autofocus` takes the focus. */
export function Modal({ label, className, style, onDismiss, children }: Props): ReactElement {
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    const first = dialog?.querySelector<HTMLElement>('[data-autofocus]');
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={ref}
      className={className}
      style={style}
      aria-label={label}
      onCancel={(event) => {
        event.preventDefault();
        onDismiss();
      }}
      onPointerDown={({ target, currentTarget }) => target === currentTarget && onDismiss()}
    >
      {children}
    </dialog>
  );
}
