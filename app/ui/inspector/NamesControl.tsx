import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import type { NamesParam } from '../../../src/graph/catalogue.ts';
import { quotedList } from '../../../src/wording.ts';
import { attempt } from '../dialogs/Toasts.tsx';
import type { ControlProps } from './controls.tsx';
import { Fault, LiveInput } from './inputs.tsx';
import { useSuggestions } from './suggestions.ts';
import { toList, toText } from './values.ts';

/** Names to type, or to switch on and off once it is known which there are. */
export function NamesControl({
  id,
  node,
  spec,
  value,
  invalid,
  onChange,
}: ControlProps<NamesParam>): ReactElement {
  const names = toList(value).map(toText);
  const { offered, find } = useSuggestions(node, spec.suggest);
  const unknown = offered.length > 0 ? [...new Set(names)].filter((name) => !offered.includes(name)) : [];
  const fault = `Not among the ${spec.suggest}: ${quotedList(unknown)}. Click the one to use instead.`;

  function toggle(name: string): void {
    if (names.includes(name)) onChange(names.filter((other) => other !== name));
    else onChange(unknown.length > 0 ? names.with(names.indexOf(unknown[0]), name) : [...names, name]);
  }

  return (
    <div className="stack">
      <LiveInput
        id={id}
        aria-invalid={invalid || unknown.length > 0}
        placeholder="names, parted by commas"
        value={value}
        parse={(text) => text.split(',').flatMap((name) => name.trim() || [])}
        format={(list) => toList(list).map(toText).join(', ')}
        onChange={onChange}
      />
      {offered.length > 0 && (
        <div className="chips" role="group" aria-label="Suggestions">
          {offered.map((name) => (
            <button
              key={name}
              type="button"
              className="clip"
              aria-pressed={names.includes(name)}
              onClick={() => toggle(name)}
            >
              {name}
            </button>
          ))}
          {unknown.map((name) => (
            <button
              key={name}
              type="button"
              className="clip unknown"
              aria-label={`Remove ${name}`}
              onClick={() => toggle(name)}
            >
              {name} <X size={10} />
            </button>
          ))}
        </div>
      )}
      {unknown.length > 0 && <Fault message={fault} />}
      {find && (
        <button type="button" className="link-button" onClick={() => attempt(find)}>
          List the {spec.suggest}
        </button>
      )}
    </div>
  );
}
