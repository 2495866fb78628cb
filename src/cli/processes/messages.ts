import type { MetricObjectWithValues, MetricValue } from 'prom-client';
import type { HealthReport } from '../../platform/health.js';
import type { Environment } from '../../platform/settings/settings.js';

export type Figure = MetricObjectWithValues<MetricValue<string>>;

export interface Assignment {
  /** As the primary read it, so that a replacement does not pick up an edited .env. */
  environment: Environment;
  /** The first process does the checks that are needed only once. */
  isFirst: boolean;
  opsUrl: string;
  isTerminal: boolean;
}

/** What the primary can ask a member for. */
export interface Answers {
  health: HealthReport;
  figures: Figure[];
}

export type Topic = keyof Answers;

/** The rate limiter's messages share the channel. They have no `kind`. */
export type ToMember =
  | { kind: 'assignment'; assignment: Assignment }
  | { kind: 'announce' }
  | { kind: 'question'; topic: Topic }
  | { kind?: undefined };

export type ToPrimary =
  | { kind: 'loaded' }
  | { kind: 'ready' }
  | { kind: 'failed'; message: string }
  | { kind: 'answer'; topic: Topic; answer: Answers[Topic] }
  | { kind?: undefined };
