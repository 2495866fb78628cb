import type { AddressInfo } from 'node:net';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { isLoopbackAddress } from '../../platform/addresses.js';
import type { Platform } from '../../platform/platform.js';
import type { FiledMail } from '../mail/transport/mail-folder.js';
import type { Mailer } from '../mail/transport/mailer.js';
import type { PageSettings } from './pages.declarations.js';
import { FILE, type Site } from './site.js';

const PAGES = [
  'login',
  'sign-up',
  'forgot-password',
  'reset-password',
  'verify-email',
  'undo-email-change',
  'release-email',
  'accept-invitation',
  'authorize',
  'device',
];
const SHOWN_MAILS = 50;
const LOCAL_HOST = /^(localhost|127\.0\.0\.1|\[::1])(:\d+)?$/;
const PROXY_HEADERS = ['forwarded', 'x-forwarded-for', 'x-forwarded-host', 'x-real-ip', 'via'];

interface Dependencies extends Pick<Platform<PageSettings>, 'settings'> {
  site: Site;
  mailer: Mailer;
}

/** Not through a proxy or a tunnel, not under a name that merely resolves to this machine, and not by another page's script. */
function isFromThisMachine({ socket, headers }: FastifyRequest): boolean {
  const isDirect = isLoopbackAddress(socket.remoteAddress ?? '') && !PROXY_HEADERS.some((name) => name in headers);
  return isDirect && LOCAL_HOST.test(headers.host ?? '') && headers.origin === undefined;
}

export class AccountPages {
  private server: FastifyInstance | undefined;

  constructor(private readonly deps: Dependencies) {}

  /** For a mail, which must not take its host from a request. Passkeys need `localhost`, and not 127.0.0.1. */
  get url(): string | null {
    const { PUBLIC_URL, PORT, TLS_CERT_FILE, isProduction } = this.deps.settings;
    if (PUBLIC_URL !== undefined) return `${PUBLIC_URL.replace(/\/$/, '')}/account`;
    const port = (this.server?.server.address() as AddressInfo | null | undefined)?.port ?? PORT;
    return isProduction ? null : `${TLS_CERT_FILE === undefined ? 'http' : 'https'}://localhost:${port}/account`;
  }

  serve(server: FastifyInstance): void {
    const { site, mailer } = this.deps;
    this.server = server;
    for (const path of ['/account', ...PAGES.map((page) => `/account/${page}`)])
      server.get(path, FILE, (request, reply) => this.send(request, reply));
    site.serveFiles(server, 'account');
    // Password managers look here.
    server.get('/.well-known/change-password', (_request, reply) => reply.redirect('../account#security'));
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
    const showsMail = this.showsMailTo(request);
    return this.deps.site.send(request, reply, { home: 'account', script: 'account', showsMail, mails });
  }
}
