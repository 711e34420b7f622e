import type { ReactElement, ReactNode } from 'react';

export function Section({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <section className="stack" aria-label={title}>
      <h3 className="caption">{title}</h3>
      {children}
    </section>
  );
}
