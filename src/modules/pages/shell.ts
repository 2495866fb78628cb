import type { FastifyReply } from 'fastify';
import Mustache from 'mustache';
import type { Language } from '../../platform/messages/languages.js';
import { securityHeaders } from '../../platform/security-headers.js';
import type { FiledMail } from '../mail/transport/mail-folder.js';
import { textColorOn } from '../mail/writing/colors.js';
import type { PageSettings } from './pages.declarations.js';
import { pageMessages } from './pages.messages.js';

/** What a page is told by the server. All else it asks of the API. */
export interface PageData {
  /** The server's root, relative to the page, since a proxy may put a path in front. */
  root: string;
  /** The first part of the page's path, under which its files are too. */
  home: 'account' | 'console';
  /** The folder of `web/` that draws it. */
  script: 'account' | 'console';
  appName: string;
  hasLogo: boolean;
  hasAccountPages: boolean;
  language: Language;
  /** Where to go afterwards. It has been checked. */
  returnTo: string | null;
  /** The URL had a `returnTo` that is not allowed. */
  isReturnRefused: boolean;
  /** Mail is not sent, and can be read at /account/mail. */
  showsMail?: boolean;
  mails?: FiledMail[];
  /** The page to draw, where the URL is another module's and so does not name it. */
  view?: 'log-out' | 'refusal';
  /** Why an application's request has been refused, in the protocol's words. */
  refusal?: { code: string; description: string };
}

/** No script, style, picture or request of another host, no inline script, and no frame around the page. */
export const PAGE_HEADERS = securityHeaders({
  contentSecurityPolicy: {
    useDefaults: false,
    directives: {
      defaultSrc: ["'none'"],
      scriptSrc: ["'self'"],
      styleSrc: ["'self'"],
      fontSrc: ["'self'"],
      imgSrc: ["'self'", 'data:'],
      connectSrc: ["'self'"],
      workerSrc: ["'self'"],
      formAction: ["'none'"],
      baseUri: ["'none'"],
      frameAncestors: ["'none'"],
    },
  },
  crossOriginOpenerPolicy: true,
});

/** For a route that only sometimes answers with a page. */
export function sendPageHeaders(reply: FastifyReply): FastifyReply {
  PAGE_HEADERS.call(reply.server, reply.request, reply, () => undefined);
  return reply;
}

/** The colour comes as a file, since the policy allows no inline style. */
export function themeOf({ APP_COLOR }: PageSettings): string {
  return `:root { --accent: ${APP_COLOR}; --on-accent: ${textColorOn(APP_COLOR)}; }\n`;
}

export function shellOf(data: PageData): string {
  const { script, language, appName, hasLogo } = data;
  const home = data.root + data.home;
  return `<!doctype html>
<html lang="${language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta name="robots" content="noindex">
<title>${Mustache.escape(appName)}</title>
<link rel="icon" href="${hasLogo ? `${home}/logo` : 'data:,'}">
<link rel="stylesheet" href="${home}/assets/${script}.css">
<link rel="stylesheet" href="${home}/theme.css">
<script type="application/json" id="page-data">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script type="module" src="${home}/assets/${script}.js"></script>
</head>
<body><div id="root"></div><noscript>${pageMessages.needsScript[language]}</noscript></body>
</html>
`;
}
