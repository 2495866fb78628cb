import { ERRORS } from '../../support/client.js';
import { changeWebhook, createWebhook, startReceiver } from '../../support/receiver.js';

export async function fill({ admin }) {
  const { webhook, secret } = await createWebhook(admin, { url: (await startReceiver()).url, kinds: ['CREATED'] });
  await admin.ask(`mutation { testWebhook(id: "${webhook.id}") { ${ERRORS} } }`);
  await changeWebhook(admin, 'pause', webhook.id);
  return { webhookId: webhook.id, webhookSecret: secret };
}
