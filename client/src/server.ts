export { RollcallError } from './errors.js';
export type { Claims } from './server/claims.js';
export { createVerifier, type Verifier, type VerifierOptions } from './server/verifier.js';
export { verifyWebhook, type WebhookMessage, type WebhookRequest } from './server/webhooks.js';
