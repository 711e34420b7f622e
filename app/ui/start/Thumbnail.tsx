import { useMemo, type ReactElement } from 'react';
import type { Project } from '../../../src/graph/project.ts';
import { boundsOf, HEADER_HEIGHT, socketPoint, wirePath } from '../canvas/geometry.ts';
import { portColour } from '../canvas/hints.ts';
import { analyse } from '../document/graph.ts';
import { withPlaces } from '../document/layout.ts';
import { familyColour } from '../palette/FamilyIcon.tsx';
import { about } from '../session.ts';

/** A project's graph in small. */
export function Thumbnail({ project }: { project: Project }): ReactElement {
  const { catalogue } = about();
  const graph = useMemo(() => analyse(withPlaces(project, catalogue), catalogue), [project, catalogue]);
  const items = [...graph.nodes.values()].filter(({ spec }) => !spec?.annotation);
  if (items.length === 0) return <svg className="thumbnail" aria-hidden />;
  const { x, y, width, height } = boundsOf(items.map(({ box }) => box));
  return (
    <svg className="thumbnail" viewBox={`${x} ${y} ${width} ${height}`} aria-hidden>
      {[...graph.wires].map(([key, { from, to }]) => {
        const [source, target] = [graph.nodes.get(from.node), graph.nodes.get(to.node)];
        if (!source?.spec || !target?.spec) return undefined;
        const path = wirePath(
          socketPoint(source.box, source.spec, 'outputs', from.port),
          socketPoint(target.box, target.spec, 'inputs', to.port),
        );
        return <path key={key} d={path} stroke={portColour(graph, { ...from, side: 'outputs' })} />;
      })}
      {items.map(({ id, node, box }) => (
        <g key={id}>
          <rect className="thumbnail-node" {...box} rx={14} />
          <rect {...box} height={HEADER_HEIGHT} rx={14} fill={familyColour(node.type)} />
        </g>
      ))}
    </svg>
  );
}
