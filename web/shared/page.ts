import { createRollcall } from 'rollcall-client';
import { pageLanguage } from './language.js';

export interface FiledMail {
  id: string;
  to: string;
  subject: string;
  text: string;
  date: string;
}

/** From `PageData` in src/modules/pages/shell.ts. */
interface PageData {
  root: string;
  home: 'account' | 'console';
  appName: string;
  hasLogo: boolean;
  hasAccountPages: boolean;
  returnTo: string | null;
  isReturnRefused: boolean;
  showsMail?: boolean;
  mails?: FiledMail[];
  view?: 'log-out' | 'refusal';
  refusal?: { code: string; description: string };
}

export const page = JSON.parse(document.getElementById('page-data')?.textContent ?? '') as PageData;

export const rollcall = createRollcall({
  url: page.root,
  headers: {
    get 'accept-language'(): string {
      return pageLanguage();
    },
  },
});

/** The URL under which this page and its files are. */
export const HOME = `${rollcall.url}/${page.home}`;
