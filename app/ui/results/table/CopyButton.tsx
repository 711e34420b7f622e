import { Check, Copy } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { tabSeparated } from './cells.ts';

const LABELS = { ready: 'Copy', copied: 'Copied', refused: 'The browser refused to copy' };

export function CopyButton({ table }: { table: Parameters<typeof tabSeparated>[0] }): ReactElement {
  const [state, setState] = useState<keyof typeof LABELS>('ready');
  useEffect(() => {
    const timer = setTimeout(() => setState('ready'), 2000);
    return () => clearTimeout(timer);
  }, [state]);

  const copy = (): void => {
    navigator.clipboard.writeText(tabSeparated(table)).then(
      () => setState('copied'),
      () => setState('refused'),
    );
  };
  return (
    <button type="button" className="rv-button" title="Copy the table, with all its digits" onClick={copy}>
      {state === 'copied' ? <Check size={13} /> : <Copy size={13} />}
      <span aria-live="polite">{LABELS[state]}</span>
    </button>
  );
}
