/** The plain text fields that the controls are made of. */
import { X } from 'lucide-react';
import { useState, type HTMLAttributes, type ReactElement } from 'react';
import type { Json } from '../../../src/graph/project.ts';
import { toText } from './values.ts';

type Attributes = Omit<HTMLAttributes<HTMLElement>, 'onChange'> & { placeholder?: string };

interface LiveProps<Value> extends Attributes {
  value: Json | undefined;
  parse: (text: string) => Value;
  format?: (value: Json | undefined) => string;
  /** For an expression, which may be long: the field grows to show it all. */
  wraps?: boolean;
  onChange: (value: Value) => void;
}

/** Changes the document at every key. The text stays as typed ("1.50") while it means the document's value. */
export function LiveInput<Value extends Json>(props: LiveProps<Value>): ReactElement {
  const { value, parse, format = toText, wraps, onChange, ...attributes } = props;
  const [typed, setTyped] = useState<string>();
  const holds = typed !== undefined && format(parse(typed)) === format(value);
  const Element = wraps ? 'textarea' : 'input';
  return (
    <Element
      className="input mono"
      spellCheck={false}
      autoComplete="off"
      data-undoable
      data-wraps={wraps}
      {...attributes}
      value={holds ? typed : format(value)}
      onKeyDown={({ key, shiftKey, ctrlKey, metaKey, nativeEvent }) => {
        if (key === 'Enter' && !shiftKey && !ctrlKey && !metaKey) nativeEvent.preventDefault();
      }}
      onChange={({ target }) => {
        const text = target.value.replace(/\r?\n/g, ' ');
        setTyped(text);
        onChange(parse(text));
      }}
    />
  );
}

interface NameProps extends Attributes {
  value: string;
  whyNot: (name: string) => string | undefined;
  onCommit: (name: string) => void;
}

/** For a name that other things go by: checked at every key, but changed only on Enter or on leaving the field. */
export function NameInput({ value, whyNot, onCommit, ...attributes }: NameProps): ReactElement {
  const [typed, setTyped] = useState<string>();
  const name = typed?.trim() ?? value;
  const fault = name === value ? undefined : whyNot(name);
  function commit(): void {
    setTyped(undefined);
    if (name !== value && !fault) onCommit(name);
  }
  return (
    <>
      <input
        className="input mono"
        spellCheck={false}
        autoComplete="off"
        data-commits
        aria-invalid={fault !== undefined}
        {...attributes}
        value={typed ?? value}
        onChange={({ target }) => setTyped(target.value)}
        onBlur={commit}
        onKeyDown={(event) => {
          if (event.key === 'Enter' && !fault) commit();
          if (event.key !== 'Escape' || typed === undefined) return;
          event.preventDefault();
          setTyped(undefined);
        }}
      />
      <Fault message={fault} />
    </>
  );
}

export function Fault({ message }: { message: string | undefined }): ReactElement | undefined {
  return message === undefined ? undefined : (
    <p className="fault" role="alert">
      {message}
    </p>
  );
}

export function RemoveButton({ label, onClick }: { label: string; onClick: () => void }): ReactElement {
  return (
    <button type="button" className="icon-button small" aria-label={label} title={label} onClick={onClick}>
      <X size={13} />
    </button>
  );
}
