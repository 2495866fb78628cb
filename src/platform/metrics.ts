import { Counter, Gauge, Histogram, Registry, type Aggregator } from 'prom-client';

/** No label takes its values from a request, so their number is bounded. */
export class Metrics {
  readonly registry = new Registry();

  readonly operations = new Histogram({
    name: 'rollcall_operation_duration_seconds',
    help: 'How long queries and mutations took, by their first root field',
    labelNames: ['field'],
    buckets: [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10],
    registers: [this.registry],
  });

  readonly errors = new Counter({
    name: 'rollcall_errors_total',
    help: 'Top-level errors that callers were sent, by code',
    labelNames: ['code'],
    registers: [this.registry],
  });

  readonly logins = new Counter({
    name: 'rollcall_logins_total',
    help: 'Logins whose credentials were checked, by outcome',
    labelNames: ['outcome'],
    registers: [this.registry],
  });

  /**
   * A value that is read at each scrape. It is NaN while it cannot be read, and the scrape goes on. `aggregator` makes
   * one value of those of several processes. The default suits a figure of the database, which they all see.
   */
  gauge(name: string, help: string, read: () => number | Promise<number>, aggregator: Aggregator = 'max'): void {
    const gauge: Gauge = new Gauge({
      name,
      help,
      aggregator,
      registers: [this.registry],
      collect: async (): Promise<void> =>
        gauge.set(
          await Promise.resolve()
            .then(read)
            .catch(() => NaN),
        ),
    });
  }

  /** One value for each value of a label. There are none while they cannot be read. */
  gaugeBy(label: string, name: string, help: string, read: () => Promise<Map<string, number>>): void {
    const gauge: Gauge = new Gauge({
      name,
      help,
      aggregator: 'max',
      labelNames: [label],
      registers: [this.registry],
      async collect(): Promise<void> {
        const values = await read().catch(() => []);
        gauge.reset();
        for (const [key, value] of values) gauge.set({ [label]: key }, value);
      },
    });
  }
}
