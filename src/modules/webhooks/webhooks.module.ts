import { defineModule } from '../../kernel/module.js';
import accessModule from '../access/access.module.js';
import auditModule from '../audit/audit.module.js';
import changesModule from '../changes/changes.module.js';
import usersModule from '../users/users.module.js';
import { Courier } from './courier.js';
import { declaredUrls, DeclaredWebhooks } from './declared-webhooks.js';
import { Dispatcher } from './dispatcher.js';
import { SenderStore } from './sender-store.js';
import { WebhookQueries } from './webhook-queries.service.js';
import { MANAGE_WEBHOOKS, webhookAuditActions, webhookSettings } from './webhooks.declarations.js';
import { WebhooksResolver } from './webhooks.resolver.js';
import { WebhooksService } from './webhooks.service.js';
import { webhooks } from './webhooks.table.js';

/** Sending the change log to HTTP endpoints. */
export default defineModule({
  needs: [changesModule, usersModule, auditModule, accessModule],
  permissions: [MANAGE_WEBHOOKS],
  settings: webhookSettings,
  auditActions: webhookAuditActions,
  sealedColumns: [
    { key: webhooks.id, secret: webhooks.secret },
    { key: webhooks.id, secret: webhooks.previousSecret },
  ],
  conflicts: (_, isGiven) => [
    isGiven('WEBHOOK_URLS') &&
      !isGiven('WEBHOOK_SECRET') &&
      'WEBHOOK_SECRET is required with WEBHOOK_URLS; `echo whsec_$(openssl rand -base64 32)` makes one',
  ],
  checkSettings: (settings) => void declaredUrls(settings),
  create(context) {
    const { database, metrics, retention } = context;
    const courier = new Courier(context);
    const dispatcher = new Dispatcher({ ...context, courier, store: new SenderStore(database) });
    const declaredWebhooks = new DeclaredWebhooks(context);
    const webhookQueries = new WebhookQueries(context);

    // A URL may hold a secret, so reading the audit log is not enough.
    context.names.add({ typeName: 'Webhook', id: webhooks.id, name: webhooks.url, permissions: [MANAGE_WEBHOOKS] });
    retention.waitFor(webhookQueries);
    metrics.gauge(
      'rollcall_webhook_backlog',
      'The changes that the active webhook furthest behind has yet to pass',
      () => webhookQueries.longestBacklog(),
    );
    metrics.gauge('rollcall_webhooks_disabled', 'Webhooks that Rollcall has given up on', () =>
      webhookQueries.countDisabled(),
    );
    return {
      services: { webhookQueries, webhooks: new WebhooksService({ ...context, courier, dispatcher }) },
      workers: [declaredWebhooks, dispatcher],
      expiring: [webhookQueries],
      afterReset: (): Promise<void> => declaredWebhooks.start(),
    };
  },
  resolvers: [WebhooksResolver],
});
