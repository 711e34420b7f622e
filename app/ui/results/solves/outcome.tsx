import {
  Ban,
  CircleCheck,
  CircleStop,
  CircleX,
  Hourglass,
  TriangleAlert,
  type LucideIcon,
} from 'lucide-react';
import type { ReactElement } from 'react';
import type { Outcome, SolveView } from '../../../../nodes/views.ts';

const OUTCOMES: Record<Outcome, { label: string; tone: string; Icon: LucideIcon }> = {
  converged: { label: 'Converged', tone: 'good', Icon: CircleCheck },
  'max-iterations': { label: 'Hit limit', tone: 'warning', Icon: Hourglass },
  stagnated: { label: 'Stagnated', tone: 'warning', Icon: TriangleAlert },
  diverged: { label: 'Diverged', tone: 'bad', Icon: CircleX },
  infeasible: { label: 'Infeasible', tone: 'bad', Icon: Ban },
  cancelled: { label: 'Cancelled', tone: 'text-muted', Icon: CircleStop },
};

export function OutcomeBadge({ solve }: { solve: SolveView }): ReactElement {
  const { label, tone, Icon } = OUTCOMES[solve.outcome];
  return (
    <span className="rv-outcome" style={{ color: `var(--${tone})` }} title={solve.message}>
      <Icon size={13} />
      {label}
    </span>
  );
}

/** Why a solve ended as it did, and the settings that it really used. */
export function Account({ solve }: { solve: SolveView }): ReactElement {
  return (
    <>
      {solve.message && <p className="rv-message">{solve.message}</p>}
      <ul className="rv-settings" aria-label="Settings used">
        {solve.settings.map((setting, index) => (
          <li key={index}>{setting}</li>
        ))}
      </ul>
    </>
  );
}
