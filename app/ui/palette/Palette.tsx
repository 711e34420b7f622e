import { Search } from 'lucide-react';
import { Fragment, useId, useMemo, useState, type ReactElement } from 'react';
import { insertNode } from '../document/actions.ts';
import { keepInView, useListCursor } from '../shell/focus.ts';
import { nodeOptions } from './pick-node.tsx';
import { search } from './search.ts';
import './palette.css';

/** The kind of data that a node dragged from the palette carries. */
export const NODE_TYPE_DATA = 'application/x-uzawa-node-type';

export function Palette(): ReactElement {
  const [query, setQuery] = useState('');
  const [focused, setFocused] = useState(false);
  const list = useId();
  const options = useMemo(() => nodeOptions(), []);
  const found = search(options, query);
  const cursor = useListCursor(found, ({ value }) => {
    insertNode(value);
    retype('');
  });

  function retype(text: string): void {
    setQuery(text);
    cursor.setIndex(0);
  }

  return (
    <aside className="palette" aria-label="Palette">
      <label className="palette-search">
        <Search size={14} />
        <input
          className="input"
          role="combobox"
          aria-label="Search nodes"
          aria-expanded
          aria-controls={list}
          aria-activedescendant={`${list}${cursor.index}`}
          placeholder="Search nodes"
          spellCheck={false}
          value={query}
          onChange={({ target }) => retype(target.value)}
          onKeyDown={(event) => (event.key === 'Escape' ? retype('') : cursor.onKeyDown(event))}
          onFocus={() => setFocused(true)}
          onBlur={() => setFocused(false)}
        />
        {!focused && !query && <kbd>/</kbd>}
      </label>
      <div id={list} role="listbox" aria-label="Node types" tabIndex={-1}>
        {found.map(({ value: spec, icon, aside }, index) => {
          const current = focused && index === cursor.index;
          return (
            <Fragment key={spec.type}>
              {!query && aside !== found[index - 1]?.aside && (
                <div className="caption" role="presentation">
                  {aside}
                </div>
              )}
              <div
                id={`${list}${index}`}
                ref={current ? keepInView : undefined}
                className="option"
                role="option"
                aria-selected={current}
                data-type={spec.type}
                title={spec.summary}
                draggable
                onDragStart={({ dataTransfer }) => dataTransfer.setData(NODE_TYPE_DATA, spec.type)}
                onClick={() => insertNode(spec)}
              >
                {icon}
                <span className="clip">{spec.title}</span>
              </div>
            </Fragment>
          );
        })}
        {found.length === 0 && <p className="empty">No node matches.</p>}
      </div>
    </aside>
  );
}
