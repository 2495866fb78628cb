import { setTimeout as delay } from 'node:timers/promises';
import type { HealthReport } from '../../platform/health.js';
import type { Child } from './child.js';

/** Below the second that probes commonly wait, so that one process that hangs does not fail them. */
const PATIENCE = 500;
const PATIENCE_FOR_ANY = 5000;

const WORST_FIRST: HealthReport['status'][] = ['unavailable', 'degraded', 'ok'];

async function reportsOf(children: Child[]): Promise<HealthReport[]> {
  const reports: HealthReport[] = [];
  const answers = children.map(async (child) => {
    const report = await child.ask('health');
    if (report) reports.push(report);
  });
  await Promise.race([Promise.all(answers), delay(PATIENCE, null, { ref: false })]);
  // If all are slow they are busy, which is no reason to call the server unready.
  if (reports.length === 0 && answers.length > 0)
    await Promise.race([...answers, delay(PATIENCE_FOR_ANY, null, { ref: false })]);
  return reports;
}

/** The worst of the reports, since a request may reach any of the processes. */
export async function jointHealth(children: Child[], wanted: number): Promise<HealthReport> {
  const reports = await reportsOf(children);
  const processes = { ready: reports.length, wanted };
  const [worst] = WORST_FIRST.flatMap((status) => reports.filter((report) => report.status === status));
  if (!worst) return { status: 'unavailable', dependencies: {}, processes };
  return { ...worst, ...(worst.status === 'ok' && reports.length < wanted && { status: 'degraded' }), processes };
}
