import { setTimeout as delay } from 'node:timers/promises';
import { AggregatorRegistry, type Registry } from 'prom-client';
import { metricsOfProcess } from '../../server/ops.js';
import type { Child } from './child.js';
import type { Figure } from './messages.js';

const PATIENCE = 5000;

/** prom-client declares an enum for the type, but gives its name. */
const isCumulative = ({ type }: Figure): boolean => String(type) !== 'gauge';

/** prom-client would average the delays, which hides one process that is stuck, and would drop the start time. */
function withOwnAggregator(figure: Figure): Figure {
  if (figure.aggregator === 'average') return { ...figure, aggregator: 'max' };
  return figure.name === 'process_start_time_seconds' ? { ...figure, aggregator: 'min' } : figure;
}

/** Adds up the processes. What one has counted stays in the sum, since Prometheus takes any fall for a restart. */
export class JointMetrics {
  private readonly own = metricsOfProcess();
  private readonly counted = new Map<Child, Figure[]>();
  private countedByEnded: Figure[] = [];

  async collect(children: Child[]): Promise<Registry> {
    const late = delay(PATIENCE, null, { ref: false });
    const gauges = await Promise.all(
      children.map(async (child) => {
        const figures = await Promise.race([child.ask('figures'), late]);
        if (figures) this.counted.set(child, figures.filter(isCumulative));
        return figures?.filter((figure) => !isCumulative(figure)) ?? [];
      }),
    );
    const own = await this.own.getMetricsAsJSON();
    this.foldEnded();
    const all = [...this.counted.values(), this.countedByEnded, ...gauges, own];
    return AggregatorRegistry.aggregate(all.map((figures) => figures.map(withOwnAggregator)));
  }

  private foldEnded(): void {
    for (const [child, figures] of this.counted) {
      if (child.state !== 'ended') continue;
      const sum = AggregatorRegistry.aggregate([this.countedByEnded, figures]);
      // An aggregated metric carries its values.
      this.countedByEnded = sum.getMetricsAsArray() as Figure[];
      this.counted.delete(child);
    }
  }
}
