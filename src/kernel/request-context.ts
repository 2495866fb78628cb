import type { FastifyReply } from 'fastify';
import type { Language } from '../platform/messages/languages.js';
import type { Actor } from './actor.js';

/** What resolvers and routes know of a request. It caches nothing, so a subscription can keep it from one event to the next. */
export interface RequestContext {
  actor: Actor;
  language: Language;
  /** What became of the request, for its status and its log line. Apollo copies the context, and all copies share this object. */
  trace: {
    field?: string;
    wasRefused?: boolean;
    /** The caller has shown credentials other than a bearer token, so the request does not count as a stranger's. */
    wasKnown?: boolean;
  };
  /** For the session's cookie. Only an operation over HTTP has it. */
  reply?: FastifyReply;
}
