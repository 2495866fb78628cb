import { createRollcall } from 'rollcall-client';
import { pageLanguage } from '../shared/language.js';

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
  appName: string;
  hasLogo: boolean;
  returnTo: string | null;
  isReturnRefused: boolean;
  showsMail: boolean;
  mails?: FiledMail[];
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

/** From the link in a mail. */
export function mailedToken(): string {
  return new URLSearchParams(location.search).get('token') ?? '';
}
