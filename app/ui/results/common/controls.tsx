import type { ReactElement, ReactNode } from 'react';

interface ChoiceProps<T extends string> {
  label: string;
  options: Record<T, string>;
  value: T;
  onChange: (value: T) => void;
}

/** A row of buttons of which one is pressed. */
export function Choice<T extends string>({ label, options, value, onChange }: ChoiceProps<T>): ReactElement {
  return (
    <div className="rv-choice" role="group" aria-label={label}>
      {(Object.keys(options) as T[]).map((option) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {options[option]}
        </button>
      ))}
    </div>
  );
}

interface ToggleProps {
  pressed: boolean;
  onChange: (pressed: boolean) => void;
  hint?: string;
  disabled?: boolean;
  children: ReactNode;
}

export function Toggle({ pressed, onChange, hint, disabled, children }: ToggleProps): ReactElement {
  return (
    <button
      type="button"
      className="rv-button"
      aria-pressed={pressed}
      title={hint}
      disabled={disabled}
      onClick={() => onChange(!pressed)}
    >
      {children}
    </button>
  );
}
