import { useState, type ReactNode } from 'react';
import { locale, t } from '../../shared/language.js';
import { countOf } from '../parts/format.js';
import { overviewMessages } from './overview.messages.js';

const HEIGHT = 100;
const GAP = 0.15;

interface ChartProps {
  title: string;
  days: { date: string; count: number }[];
  /** A level, such as the number of users, is a line. What adds up over days is bars. */
  isLevel?: boolean;
}

const dayOf = (date: string): string =>
  new Date(date).toLocaleDateString(locale(), { day: 'numeric', month: 'short', timeZone: 'UTC' });

export function Chart({ title, days, isLevel = false }: ChartProps): ReactNode {
  const [pointed, setPointed] = useState<number | null>(null);
  const counts = days.map(({ count }) => count);
  const highest = Math.max(1, ...counts);
  const yOf = (count: number): number => HEIGHT * (1 - (0.96 * count) / highest);
  const line = counts
    .map((count, index) => `${(index * days.length) / Math.max(1, days.length - 1)},${yOf(count)}`)
    .join(' ');
  const day = days[pointed ?? -1];
  const whole = isLevel ? (counts.at(-1) ?? 0) : counts.reduce((sum, count) => sum + count, 0);
  const period = t(isLevel ? overviewMessages.now : overviewMessages.lastDays(days.length));

  return (
    <figure className="panel chart">
      <figcaption>
        <h2>{title}</h2>
        <strong>{countOf(day?.count ?? whole)}</strong>
        <span className="muted">{day ? dayOf(day.date) : period}</span>
      </figcaption>
      <svg
        viewBox={`0 0 ${days.length} ${HEIGHT}`}
        preserveAspectRatio="none"
        role="img"
        aria-label={days.map(({ date, count }) => `${dayOf(date)}: ${countOf(count)}`).join(', ')}
        onPointerLeave={() => setPointed(null)}
      >
        {isLevel && <polygon points={`0,${HEIGHT} ${line} ${days.length},${HEIGHT}`} />}
        {isLevel && <polyline points={line} />}
        {days.map(({ date, count }, index) => (
          <g key={date} onPointerEnter={() => setPointed(index)}>
            <rect className="day" x={index} width={1} height={HEIGHT} />
            {!isLevel && <rect x={index + GAP} y={yOf(count)} width={1 - 2 * GAP} height={HEIGHT - yOf(count)} />}
          </g>
        ))}
      </svg>
      <div className="axis muted" aria-hidden>
        <span>{dayOf(days[0]?.date ?? '')}</span>
        <span>{dayOf(days.at(-1)?.date ?? '')}</span>
      </div>
    </figure>
  );
}
