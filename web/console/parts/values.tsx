import type { ReactNode } from 'react';
import { dateOf, t, timeOf } from '../../shared/language.js';
import { commonMessages } from '../common.messages.js';

export type Tone = 'success' | 'warning' | 'danger';

export function Badge({ tone, children }: { tone?: Tone | undefined; children: ReactNode }): ReactNode {
  return <span className={`badge ${tone ?? ''}`}>{children}</span>;
}

export function Time({ of, isDay = false }: { of: string | null; isDay?: boolean }): ReactNode {
  if (of === null) return <span className="muted">{t(commonMessages.never)}</span>;
  return (
    <time dateTime={of} title={of}>
      {isDay ? dateOf(of) : timeOf(of)}
    </time>
  );
}

export function Codes({ of }: { of: readonly string[] }): ReactNode {
  return (
    <span className="inline">
      {of.map((code) => (
        <code key={code}>{code}</code>
      ))}
    </span>
  );
}

export type Fact = [label: string, value: ReactNode];

export function Facts({ of }: { of: (Fact | false)[] }): ReactNode {
  return (
    <dl className="facts">
      {of
        .filter((fact) => fact !== false)
        .map(([label, value]) => (
          <div key={label}>
            <dt className="muted">{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

/** A name with a quieter line under it. */
export function TwoLines({ children, below }: { children: ReactNode; below: ReactNode }): ReactNode {
  return (
    <div className="two-lines">
      <div>{children}</div>
      {below && <div className="muted">{below}</div>}
    </div>
  );
}
