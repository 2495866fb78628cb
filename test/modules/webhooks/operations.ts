import { ADMIN } from '../../support/callers.js';
import { createWebhook, startReceiver } from '../../support/receiver.js';

export const operations = {
  'Query.webhook': [ADMIN, 'id: $webhook'],
  'Query.webhooks': [ADMIN],
  'Mutation.createWebhook': [ADMIN, 'input: {url: "x"}'],
  'Mutation.updateWebhook': [ADMIN, 'id: $webhook, input: {}'],
  'Mutation.pauseWebhook': [ADMIN, 'id: $webhook'],
  'Mutation.resumeWebhook': [ADMIN, 'id: $user'],
  'Mutation.replayWebhook': [ADMIN, 'id: $webhook, after: "x"'],
  'Mutation.rotateWebhookSecret': [ADMIN, 'id: $webhook'],
  'Mutation.testWebhook': [ADMIN, 'id: $webhook'],
  'Mutation.deleteWebhook': [ADMIN, 'id: $user'],
};

export const nestedFields = {
  'Webhook.fork': [ADMIN, 'webhook(id: $webhook) { fork { cursor } }'],
  'Webhook.recentAttempts': [ADMIN, 'webhook(id: $webhook) { recentAttempts { error } }'],
};

export const placeholders = {
  webhook: async ({ admin }) =>
    (await createWebhook(admin, { url: (await startReceiver()).url, kinds: ['ERASED'] })).webhook.id,
};
