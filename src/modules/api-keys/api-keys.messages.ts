import type { Messages } from '../../platform/messages/message.js';

export const apiKeyMessages = {
  apiKeyNotFound: {
    en: 'There is no such API key.',
    de: 'Diesen API-Schlüssel gibt es nicht.',
    fr: 'Cette clé d’API n’existe pas.',
    it: 'Questa chiave API non esiste.',
    zh: '该 API 密钥不存在。',
  },
} satisfies Messages;
