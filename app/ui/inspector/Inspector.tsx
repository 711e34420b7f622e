import { Copy, Play, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { count } from '../../../src/wording.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { goTo } from '../document/actions.ts';
import type { GraphNode } from '../document/graph.ts';
import { selectedNodes, useDocument } from '../document/store.ts';
import { FamilyIcon } from '../palette/FamilyIcon.tsx';
import { NodeInspector } from './NodeInspector.tsx';
import { ProjectInspector } from './ProjectInspector.tsx';
import { Section } from './Section.tsx';
import './inspector.css';

/** Shows the selected node, or the project while nothing is selected. */
export function Inspector(): ReactElement {
  const state = useDocument();
  const items = selectedNodes(state);
  return (
    <aside key={items.length === 1 ? items[0].id : ''} className="inspector" aria-label="Inspector">
      {items.length === 0 && <ProjectInspector graph={state.graph} />}
      {items.length === 1 && <NodeInspector graph={state.graph} item={items[0]} />}
      {items.length > 1 && <Several items={items} />}
    </aside>
  );
}

function Several({ items }: { items: GraphNode[] }): ReactElement {
  return (
    <Section title={`${count(items.length, 'node')} selected`}>
      <div className="row">
        <CommandButton id="runSelected" icon={Play}>
          Run these
        </CommandButton>
        <span className="grow" />
        <CommandButton id="duplicate" icon={Copy} />
        <CommandButton id="delete" icon={Trash2} />
      </div>
      <div>
        {items.map(({ id, node, title }) => (
          <button key={id} type="button" className="option" onClick={() => goTo(id)}>
            <FamilyIcon type={node.type} />
            <span className="clip grow">{title}</span>
            <kbd>{id}</kbd>
          </button>
        ))}
      </div>
    </Section>
  );
}
