import type { ReactNode } from 'react';

export function Section({ id, title, children }: { id: string; title: string; children: ReactNode }): ReactNode {
  return (
    <section id={id} aria-labelledby={`${id}-title`}>
      <h2 id={`${id}-title`}>{title}</h2>
      <div className="panel">{children}</div>
    </section>
  );
}

interface RowProps {
  mark: ReactNode;
  title: ReactNode;
  detail?: ReactNode;
  children?: ReactNode;
}

export function Row({ mark, title, detail, children }: RowProps): ReactNode {
  return (
    <div className="row">
      <span className="row-mark">{mark}</span>
      <div className="row-text">
        <h3>{title}</h3>
        {detail && <p className="muted">{detail}</p>}
      </div>
      {children && <div className="buttons">{children}</div>}
    </div>
  );
}
