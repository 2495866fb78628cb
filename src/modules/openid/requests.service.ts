import type { FastifyRequest } from 'fastify';
import type { Actor } from '../../kernel/actor.js';
import { requireUser } from '../../kernel/permissions.js';
import { SECOND } from '../../platform/clock.js';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { ownUrl } from '../../platform/origins.js';
import type { Platform } from '../../platform/platform.js';
import type { ApplicationStore } from '../applications/application-store.js';
import type { ApplicationOrigin } from '../applications/applications.table.js';
import type { BrowserSessions } from '../sessions/browser-sessions.js';
import type { Consents } from './consents.js';
import { WRONG_DEVICE_CODES } from './openid.declarations.js';
import { openIdMessages } from './openid.messages.js';
import type { StoredToken } from './openid.table.js';
import { accessIn, type Access } from './scopes.js';
import type { TokenStore } from './token-store.js';

/** What a user needs to know in order to answer. */
export interface AuthorizationRequest extends Access {
  applicationName: string;
  applicationOrigin: ApplicationOrigin;
  redirectUri: string | null;
  deviceAddress: string | null;
}

interface Dependencies extends Pick<Platform, 'database' | 'settings' | 'rateLimits'> {
  applicationStore: ApplicationStore;
  browserSessions: BrowserSessions;
  consentStore: Consents;
  tokenStore: TokenStore;
}

const DENIED = 'The user has not allowed it.';

const unknownCode = (): InputError => InputError.of(UserErrorCode.NOT_FOUND, 'userCode', openIdMessages.unknownCode);

const textOrNull = (value: unknown): string | null => (typeof value === 'string' ? value : null);

/** The requests of applications that wait for a user's answer, in a browser or on another device. */
export class AuthorizationRequests {
  constructor(private readonly deps: Dependencies) {}

  async inBrowser(actor: Actor, id: string): Promise<AuthorizationRequest | null> {
    requireUser(actor);
    return this.describe(await this.findInBrowser(id));
  }

  async ofDevice(actor: Actor, userCode: string): Promise<AuthorizationRequest | null> {
    return this.describe(await this.findOfDevice(actor, userCode));
  }

  /**
   * Only notes the answer, and returns where the browser goes on. It takes effect there, in the browser that has both
   * begun the request and holds this session's cookie. So neither a stolen token nor a forwarded link gains anything.
   */
  async answerInBrowser(actor: Actor, id: string, isAllowed: boolean): Promise<string> {
    const { sessionId } = requireUser(actor);
    const { database, tokenStore } = this.deps;
    const waiting = await this.findInBrowser(id);
    const result = isAllowed ? { consent: { sessionId } } : { error: 'access_denied', error_description: DENIED };
    if (!waiting || !(await tokenStore.answer(database.orm, waiting, { result })))
      throw InputError.of(UserErrorCode.NOT_FOUND, 'id', openIdMessages.requestGone);
    return String(waiting.payload.returnTo);
  }

  /** It takes the session's cookie, or a stolen access token could be traded for tokens that last. */
  async answerDevice(
    actor: Actor,
    request: FastifyRequest | undefined,
    userCode: string,
    isAllowed: boolean,
  ): Promise<void> {
    const { sessionId } = requireUser(actor);
    const { database, settings, browserSessions, consentStore, tokenStore } = this.deps;
    const session = request && (await browserSessions.of(request));
    if (session?.id !== sessionId) throw InputError.of(UserErrorCode.INVALID_TOKEN, null, openIdMessages.needsBrowser);
    const waiting = await this.findOfDevice(actor, userCode);
    if (!waiting) throw unknownCode();

    const { applicationId, payload } = waiting;
    const access = accessIn(payload.params);
    const login = { ...access, actor, session, applicationId, issuer: ownUrl(settings, request) };
    await database.transaction(async (tx) => {
      const grantId = isAllowed ? await consentStore.admit(tx, login, true) : null;
      const answer =
        grantId === null
          ? { error: 'access_denied', errorDescription: DENIED }
          : {
              grantId,
              accountId: session.userId,
              sid: session.id,
              authTime: Math.floor(Date.parse(session.createdAt) / SECOND),
              scope: access.scopes.join(' '),
              resource: access.resources.length > 1 ? access.resources : access.resources[0],
            };
      if (!(await tokenStore.answer(tx, waiting, answer))) throw unknownCode();
    });
  }

  private async findInBrowser(id: string): Promise<StoredToken | null> {
    const { tokenStore } = this.deps;
    const waiting = await tokenStore.find(['Interaction'], id);
    return waiting && !tokenStore.hasExpired(waiting) && !waiting.payload.result ? waiting : null;
  }

  private async findOfDevice(actor: Actor, userCode: string): Promise<StoredToken | null> {
    const { id } = requireUser(actor);
    const { rateLimits, tokenStore } = this.deps;
    await rateLimits.count(WRONG_DEVICE_CODES, id);
    const waiting = await tokenStore.findByUserCode(userCode);
    if (waiting) await rateLimits.refund(WRONG_DEVICE_CODES, id);
    return waiting;
  }

  private async describe(waiting: StoredToken | null): Promise<AuthorizationRequest | null> {
    const application = waiting && (await this.deps.applicationStore.findEnabled(waiting.applicationId));
    if (!waiting || !application) return null;
    const { params, deviceInfo } = waiting.payload;
    return {
      ...accessIn(params),
      applicationName: application.name,
      applicationOrigin: application.origin,
      redirectUri: deviceInfo ? null : textOrNull(params?.redirect_uri),
      deviceAddress: textOrNull(deviceInfo?.address),
    };
  }
}
