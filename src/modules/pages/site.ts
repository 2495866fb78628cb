import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { LANGUAGES } from '../../platform/messages/languages.js';
import { returnToRule } from '../../platform/origins.js';
import type { Platform } from '../../platform/platform.js';
import { queryParametersOf, queryStringOf } from '../../platform/query-string.js';
import { optional, Refusal } from '../../platform/validation.js';
import { assetHandler } from './assets.js';
import { Logo } from './logo.js';
import type { PageSettings } from './pages.declarations.js';
import { PAGE_HEADERS, shellOf, themeOf, type PageData } from './shell.js';

/** The options of a page's route. A file is no request to the API, so it has the larger allowance of an image. */
export const FILE = { config: { isImage: true }, onRequest: PAGE_HEADERS };

type Page = Pick<PageData, 'home' | 'script' | 'showsMail' | 'mails' | 'view' | 'refusal'> &
  Partial<Pick<PageData, 'returnTo'>>;

/** What the account pages and the console share: their files, and the document that loads them. */
export class Site {
  private readonly logo: Logo;
  private readonly sendAsset = assetHandler();

  constructor(private readonly deps: Pick<Platform<PageSettings>, 'settings' | 'clock' | 'log'>) {
    this.logo = new Logo(deps);
  }

  serveFiles(server: FastifyInstance, home: PageData['home']): void {
    server.get(`/${home}/`, (request, reply) => reply.redirect(`../${home}${queryStringOf(request)}`));
    server.get<{ Params: { name: string } }>(`/${home}/assets/:name`, FILE, this.sendAsset);
    server.get(`/${home}/theme.css`, FILE, (_request, reply) =>
      reply.type('text/css').send(themeOf(this.deps.settings)),
    );
    server.get(`/${home}/logo`, FILE, async (_request, reply) => {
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
  }

  send(request: FastifyRequest, reply: FastifyReply, page: Page): FastifyReply {
    const { settings } = this.deps;
    const [path = ''] = request.url.split('?', 1);
    const query = queryParametersOf(request);
    const returnTo = optional(returnToRule(settings, request))(query.get('returnTo'));
    return reply.type('text/html; charset=utf-8').send(
      shellOf({
        root: '../'.repeat(path.split('/').length - 2) || './',
        appName: settings.APP_NAME,
        hasLogo: settings.APP_LOGO_URL !== undefined,
        hasAccountPages: settings.ACCOUNT_PAGES,
        language: LANGUAGES.find((language) => language === query.get('lang')) ?? request.caller.language,
        returnTo: returnTo instanceof Refusal ? null : returnTo,
        isReturnRefused: returnTo instanceof Refusal,
        ...page,
      }),
    );
  }
}
