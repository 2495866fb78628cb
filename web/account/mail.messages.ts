import type { Messages } from '../shared/language.js';

export const mailMessages = {
  lead: {
    en: 'SMTP_URL is not set, so these mails were not sent. Only this machine can see them.',
    de: 'SMTP_URL ist nicht gesetzt, deshalb wurden diese E-Mails nicht versendet. Nur dieser Rechner sieht sie.',
    fr: 'SMTP_URL n’est pas défini : ces e-mails n’ont pas été envoyés. Seule cette machine les voit.',
    it: 'SMTP_URL non è impostato, quindi queste email non sono state inviate. Le vede solo questo computer.',
    zh: '未设置 SMTP_URL，因此这些邮件没有发出，仅本机可见。',
  },
  none: {
    en: 'No mail yet.',
    de: 'Noch keine E-Mails.',
    fr: 'Pas encore d’e-mail.',
    it: 'Ancora nessuna email.',
    zh: '暂无邮件。',
  },
  refresh: {
    en: 'Refresh',
    de: 'Aktualisieren',
    fr: 'Actualiser',
    it: 'Aggiorna',
    zh: '刷新',
  },
} satisfies Messages;
