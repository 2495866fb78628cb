import type { ReactNode } from 'react';
import type { Choice } from '../../shared/field.js';
import { t } from '../../shared/language.js';
import { Section } from '../../shared/section.js';
import { commonMessages } from '../common.messages.js';
import { POLL, useQuery } from '../live/use-live.js';
import { useViewer } from '../live/viewer.js';
import { useView } from '../navigation.js';
import { ActivityDocument, HealthDocument, type HealthQuery } from '../operations.generated.js';
import { countOf } from '../parts/format.js';
import { Screen } from '../parts/screen.js';
import { Badge, Facts, type Fact } from '../parts/values.js';
import { ViewSelect } from '../parts/view-select.js';
import { Attention } from './attention.js';
import { Chart } from './chart.js';
import { NextSteps } from './next-steps.js';
import { overviewMessages } from './overview.messages.js';

const PERIODS = [7, 30, 90];
const USUAL_PERIOD = 30;
const TONES = { OK: 'success', DEGRADED: 'warning', UNAVAILABLE: 'danger' } as const;
const DEPENDENCIES: Partial<Record<string, string>> = { postgres: 'PostgreSQL', redis: 'Redis' };

function Charts({ days }: { days: number }): ReactNode {
  const { may } = useViewer();
  // A failed login is no change.
  const { value, fallback } = useQuery(ActivityDocument, { days }, { types: /^(USER_|SESSION_STARTED)/, polls: true });
  if (!value) return fallback;
  const { activity } = value;
  const series = (name: 'users' | 'signUps' | 'logins' | 'failedLogins'): { date: string; count: number }[] =>
    activity.map((day) => ({ date: day.date, count: day[name] }));

  return (
    <>
      {may('users:write') && (activity.at(-1)?.users ?? 0) <= 1 && <NextSteps />}
      <div className="charts">
        <Chart title={t(commonMessages.users)} days={series('users')} isLevel />
        {(['signUps', 'logins', 'failedLogins'] as const).map((name) => (
          <Chart key={name} title={t(overviewMessages[name])} days={series(name)} />
        ))}
      </div>
    </>
  );
}

function HealthFacts({ health, systemInfo, mailQueue }: HealthQuery): ReactNode {
  const badge = (state: keyof typeof TONES): ReactNode => (
    <Badge tone={TONES[state]}>{t(overviewMessages[state])}</Badge>
  );
  const dependencies = systemInfo?.dependencies.map(({ name, isUp }): Fact => [
    DEPENDENCIES[name] ?? name,
    badge(isUp ? 'OK' : 'UNAVAILABLE'),
  ]);
  return (
    <Facts
      of={[
        [t(overviewMessages.server), badge(health)],
        ...(dependencies ?? []),
        mailQueue !== undefined && [t(overviewMessages.mailWaiting), countOf(mailQueue.waiting)],
        systemInfo !== undefined && [t(overviewMessages.version), systemInfo.version],
      ]}
    />
  );
}

export function Overview(): ReactNode {
  const { may } = useViewer();
  const view = useView();
  const days = PERIODS.find((each) => String(each) === view.days) ?? USUAL_PERIOD;
  const health = useQuery(HealthDocument, { system: may('system:read') }, POLL);
  const choices = PERIODS.map((each): Choice => [String(each), t(overviewMessages.lastDays(each))]);
  const period = (
    <ViewSelect name="days" label={overviewMessages.period} choices={choices} usual={String(USUAL_PERIOD)} />
  );

  return (
    <Screen title={t(commonMessages.overview)} actions={may('users:read') && period}>
      {may('users:read') && <Charts days={days} />}
      <div className="main-and-side">
        <Attention health={health} />
        <Section id="health" title={t(overviewMessages.health)}>
          {health.value ? <HealthFacts {...health.value} /> : health.fallback}
        </Section>
      </div>
    </Screen>
  );
}
