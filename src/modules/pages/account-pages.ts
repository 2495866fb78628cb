import type { AddressInfo } from 'node:net';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { isLoopbackAddress } from '../../platform/addresses.js';
import { LANGUAGES } from '../../platform/messages/languages.js';
import { returnToRule } from '../../platform/origins.js';
import type { Platform } from '../../platform/platform.js';
import { optional, Refusal } from '../../platform/validation.js';
import type { FiledMail } from '../mail/transport/mail-folder.js';
import type { Mailer } from '../mail/transport/mailer.js';
import { assetHandler } from './assets.js';
import { Logo } from './logo.js';
import type { PageSettings } from './pages.declarations.js';
import { PAGE_HEADERS, shellOf, themeOf } from './shell.js';

const PAGES = [
  'login',
  'sign-up',
  'forgot-password',
  'reset-password',
  'verify-email',
  'undo-email-change',
  'release-email',
  'accept-invitation',
];
const SHOWN_MAILS = 50;
const LOCAL_HOST = /^(localhost|127\.0\.0\.1|\[::1])(:\d+)?$/;
const PROXY_HEADERS = ['forwarded', 'x-forwarded-for', 'x-forwarded-host', 'x-real-ip', 'via'];

/** A file is no request to the API, so it has the larger allowance of an image. */
const FILE = { config: { isImage: true }, onRequest: PAGE_HEADERS };

interface Dependencies extends Pick<Platform<PageSettings>, 'settings' | 'clock' | 'log'> {
  mailer: Mailer;
}

/** Not through a proxy or a tunnel, not under a name that merely resolves to this machine, and not by another page's script. */
function isFromThisMachine({ socket, headers }: FastifyRequest): boolean {
  const isDirect = isLoopbackAddress(socket.remoteAddress ?? '') && !PROXY_HEADERS.some((name) => name in headers);
  return isDirect && LOCAL_HOST.test(headers.host ?? '') && headers.origin === undefined;
}

export class AccountPages {
  private readonly logo: Logo;
  private server: FastifyInstance | undefined;

  constructor(private readonly deps: Dependencies) {
    this.logo = new Logo(deps);
  }

  /** For a mail, which must not take its host from a request. Passkeys need `localhost`, and not 127.0.0.1. */
  get url(): string | null {
    const { PUBLIC_URL, PORT, TLS_CERT_FILE, isProduction } = this.deps.settings;
    if (PUBLIC_URL !== undefined) return `${PUBLIC_URL.replace(/\/$/, '')}/account`;
    const port = (this.server?.server.address() as AddressInfo | null | undefined)?.port ?? PORT;
    return isProduction ? null : `${TLS_CERT_FILE === undefined ? 'http' : 'https'}://localhost:${port}/account`;
  }

  serve(server: FastifyInstance): void {
    const { settings, mailer } = this.deps;
    this.server = server;
    for (const path of ['/account', ...PAGES.map((page) => `/account/${page}`)])
      server.get(path, FILE, (request, reply) => this.send(request, reply));
    server.get('/account/', (request, reply) => reply.redirect(`../account${request.url.replace(/^[^?]*/, '')}`));
    server.get<{ Params: { name: string } }>('/account/assets/:name', FILE, assetHandler());
    server.get('/account/theme.css', FILE, (_request, reply) => reply.type('text/css').send(themeOf(settings)));
    // Password managers look here.
    server.get('/.well-known/change-password', (_request, reply) => reply.redirect('../account#security'));

    server.get('/account/logo', FILE, async (_request, reply) => {
      const logo = await this.logo.get();
      if (!logo) {
        reply.callNotFound();
        return reply;
      }
      const policy = "default-src 'none'; style-src 'unsafe-inline'; sandbox";
      return reply
        .type(logo.type)
        .headers({ 'cache-control': 'public, max-age=3600', 'content-security-policy': policy })
        .send(logo.bytes);
    });
    server.get('/account/mail', FILE, async (request, reply) =>
      this.showsMailTo(request)
        ? this.send(request, reply, await mailer.folder.latest(SHOWN_MAILS))
        : reply.callNotFound(),
    );
  }

  private showsMailTo(request: FastifyRequest): boolean {
    const { isProduction, SMTP_URL } = this.deps.settings;
    return !isProduction && SMTP_URL === undefined && isFromThisMachine(request);
  }

  private send(request: FastifyRequest, reply: FastifyReply, mails?: FiledMail[]): FastifyReply {
    const { settings } = this.deps;
    const query = new URLSearchParams(request.url.replace(/^[^?]*/, ''));
    const returnTo = optional(returnToRule(settings, request))(query.get('returnTo'));
    return reply.type('text/html; charset=utf-8').send(
      shellOf({
        root: request.routeOptions.url === '/account' ? './' : '../',
        appName: settings.APP_NAME,
        hasLogo: settings.APP_LOGO_URL !== undefined,
        language: LANGUAGES.find((language) => language === query.get('lang')) ?? request.caller.language,
        returnTo: returnTo instanceof Refusal ? null : returnTo,
        isReturnRefused: returnTo instanceof Refusal,
        showsMail: this.showsMailTo(request),
        mails,
      }),
    );
  }
}
