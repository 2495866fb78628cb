import type { Message, Messages } from '../../platform/messages/message.js';

export const signUpMessages = {
  signUpClosed: {
    en: 'Sign-up is closed. Ask an administrator for an account.',
    de: 'Die Registrierung ist geschlossen. Bitten Sie einen Administrator um ein Konto.',
    fr: 'Les inscriptions sont fermées. Demandez un compte à un administrateur.',
    it: 'Le registrazioni sono chiuse. Chiedi un account a un amministratore.',
    zh: '注册已关闭，请联系管理员开通账户。',
  },
  countryNotAllowed: (allowed: string, found: string): Message => ({
    en: `Sign-up is open only in ${allowed}, and you appear to be in ${found}.`,
    de: `Die Registrierung ist nur in ${allowed} möglich, und Sie scheinen in ${found} zu sein.`,
    fr: `L’inscription est réservée à ces pays : ${allowed}. Le vôtre semble être : ${found}.`,
    it: `La registrazione è aperta solo in ${allowed}, e sembra che tu sia in ${found}.`,
    zh: `仅在 ${allowed} 开放注册，而您似乎位于 ${found}。`,
  }),
  countryUnknown: (allowed: string): Message => ({
    en: `Sign-up is open only in ${allowed}, and your country could not be determined.`,
    de: `Die Registrierung ist nur in ${allowed} möglich, und Ihr Land liess sich nicht bestimmen.`,
    fr: `L’inscription est réservée à ces pays : ${allowed}. Le vôtre n’a pas pu être déterminé.`,
    it: `La registrazione è aperta solo in ${allowed}, e non è stato possibile determinare il tuo paese.`,
    zh: `仅在 ${allowed} 开放注册，且无法确定您所在的国家或地区。`,
  }),
  challengeFailed: {
    en: 'The challenge is missing, unsolved, expired or used. Solve a new one.',
    de: 'Die Aufgabe fehlt, ist ungelöst, abgelaufen oder verbraucht. Lösen Sie eine neue.',
    fr: 'Le défi est absent, non résolu, expiré ou déjà utilisé. Résolvez-en un nouveau.',
    it: 'La verifica manca, non è risolta, è scaduta o è già stata usata. Risolvine una nuova.',
    zh: '验证缺失、未完成、已过期或已被使用。请重新验证。',
  },
} satisfies Messages;
