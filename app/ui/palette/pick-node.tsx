import type { NodeSpec } from '../../../src/graph/catalogue.ts';
import { pick, type Option } from '../dialogs/pick.tsx';
import { about } from '../session.ts';
import type { ScreenPoint } from '../shell/pointer.ts';
import { FamilyIcon, familyOf } from './FamilyIcon.tsx';

/** Every type of node, family by family. `aside` is the family's title. */
export function nodeOptions(): Option<NodeSpec>[] {
  const { nodes, families } = about().catalogue;
  const place = ({ type }: NodeSpec): number =>
    Object.values(families).findIndex((each) => each === familyOf(type));
  return Object.values(nodes)
    .sort((a, b) => place(a) - place(b))
    .map((spec) => ({
      value: spec,
      title: spec.title,
      keywords: [spec.type, ...(spec.keywords ?? [])].join(' '),
      summary: spec.summary,
      icon: <FamilyIcon type={spec.type} />,
      aside: familyOf(spec.type)?.title,
    }));
}

export function pickNodeType(choice: {
  title: string;
  at: ScreenPoint;
  accepts?: (spec: NodeSpec) => boolean;
}): Promise<NodeSpec | undefined> {
  const { title, at, accepts = () => true } = choice;
  return pick({ title, at, options: nodeOptions().filter(({ value }) => accepts(value)) });
}
