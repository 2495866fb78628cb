import type { Message, Messages } from '../../platform/messages/message.js';

export const webhookMessages = {
  malformedUrl: {
    en: 'Use an http or https URL without a user name or password.',
    de: 'Verwenden Sie eine http- oder https-URL ohne Benutzernamen und Passwort.',
    fr: 'Utilisez une URL http ou https sans nom d’utilisateur ni mot de passe.',
    it: 'Usa un URL http o https senza nome utente né password.',
    zh: '请使用不含用户名和密码的 http 或 https URL。',
  },
  privateTarget: {
    en: 'This address is private, loopback or link-local. The setting WEBHOOK_ALLOW_PRIVATE permits that.',
    de: 'Diese Adresse ist privat, Loopback oder link-lokal. Die Einstellung WEBHOOK_ALLOW_PRIVATE erlaubt das.',
    fr: 'Cette adresse est privée, de bouclage ou de lien local. Le réglage WEBHOOK_ALLOW_PRIVATE l’autorise.',
    it: 'Questo indirizzo è privato, di loopback o link-local. L’impostazione WEBHOOK_ALLOW_PRIVATE lo consente.',
    zh: '该地址是私有、回环或链路本地地址。可通过 WEBHOOK_ALLOW_PRIVATE 设置允许。',
  },
  webhookNotFound: {
    en: 'There is no such webhook.',
    de: 'Diesen Webhook gibt es nicht.',
    fr: 'Ce webhook n’existe pas.',
    it: 'Questo webhook non esiste.',
    zh: '该 webhook 不存在。',
  },
  webhookIsDeclared: {
    en: 'This webhook is governed by the settings WEBHOOK_URLS and WEBHOOK_SECRET. Change it there.',
    de: 'Dieser Webhook wird von den Einstellungen WEBHOOK_URLS und WEBHOOK_SECRET bestimmt. Ändern Sie ihn dort.',
    fr: 'Ce webhook dépend des réglages WEBHOOK_URLS et WEBHOOK_SECRET. Modifiez-le à cet endroit.',
    it: 'Questo webhook dipende dalle impostazioni WEBHOOK_URLS e WEBHOOK_SECRET. Modificalo lì.',
    zh: '该 webhook 由 WEBHOOK_URLS 和 WEBHOOK_SECRET 设置管理，请在设置中修改。',
  },
  tooManyWebhooks: (maximum: number): Message => ({
    en: `There can be ${maximum} webhooks at most. Delete one first.`,
    de: `Es sind höchstens ${maximum} Webhooks möglich. Löschen Sie zuerst einen.`,
    fr: `Il peut y avoir au plus ${maximum} webhooks. Supprimez-en d’abord un.`,
    it: `Possono esserci al massimo ${maximum} webhook. Prima eliminane uno.`,
    zh: `最多只能有 ${maximum} 个 webhook，请先删除一个。`,
  }),
} satisfies Messages;
