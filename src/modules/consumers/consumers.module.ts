import { defineModule } from '../../kernel/module.js';
import { READ_AUDIT } from '../audit/audit.declarations.js';
import auditModule from '../audit/audit.module.js';
import changesModule from '../changes/changes.module.js';
import { ConsumerQueries } from './consumer-queries.service.js';
import { ConsumerReaders } from './consumer-readers.js';
import { CONSUME, consumerAuditActions, consumerSettings, MANAGE_CONSUMERS } from './consumers.declarations.js';
import { ConsumersResolver } from './consumers.resolver.js';
import { ConsumersService } from './consumers.service.js';
import { consumers } from './consumers.table.js';

/** Named readers of the change log, whose place the server keeps. */
export default defineModule({
  needs: [changesModule, auditModule],
  permissions: [MANAGE_CONSUMERS, CONSUME],
  settings: consumerSettings,
  auditActions: consumerAuditActions,
  create(context) {
    const { metrics, retention, settings } = context;
    const consumerQueries = new ConsumerQueries(context);
    const readers = new ConsumerReaders(context);

    context.names.add({
      typeName: 'Consumer',
      id: consumers.id,
      name: consumers.name,
      permissions: [MANAGE_CONSUMERS, READ_AUDIT],
    });
    retention.waitFor(consumerQueries, settings.CONSUMER_RETENTION);
    metrics.gaugeBy('consumer', 'rollcall_consumer_lag', 'The changes that a consumer has yet to acknowledge', () =>
      consumerQueries.lags(),
    );
    return {
      services: { consumerQueries, consumers: new ConsumersService({ ...context, consumerQueries, readers }) },
      workers: [readers],
    };
  },
  resolvers: [ConsumersResolver],
});
