import type { Messages } from '../../platform/messages/message.js';

export const pageMessages = {
  needsScript: {
    en: 'This page needs JavaScript.',
    de: 'Diese Seite benötigt JavaScript.',
    fr: 'Cette page nécessite JavaScript.',
    it: 'Questa pagina richiede JavaScript.',
    zh: '此页面需要 JavaScript。',
  },
} satisfies Messages;
