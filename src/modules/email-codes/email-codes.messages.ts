import type { Message, Messages } from '../../platform/messages/message.js';

export const emailCodeMessages = {
  wrongCode: {
    en: 'The code is wrong, has expired or has been used. Ask for a new one.',
    de: 'Der Code ist falsch, abgelaufen oder schon verwendet. Fordern Sie einen neuen an.',
    fr: 'Le code est incorrect, a expiré ou a déjà servi. Demandez-en un nouveau.',
    it: 'Il codice è errato, scaduto o già usato. Richiedine uno nuovo.',
    zh: '验证码错误、已过期或已被使用，请重新获取。',
  },
  subject: {
    en: 'Your login code',
    de: 'Ihr Anmeldecode',
    fr: 'Votre code de connexion',
    it: 'Il tuo codice di accesso',
    zh: '您的登录验证码',
  },
  text: (code: string): Message => ({
    en: `Enter this code within ten minutes:\n\n${code}\n\nNever give it to anyone. If you did not ask for it, you can ignore this mail.\n`,
    de: `Geben Sie diesen Code innerhalb von zehn Minuten ein:\n\n${code}\n\nGeben Sie ihn nie weiter. Wenn Sie ihn nicht angefordert haben, können Sie diese E-Mail ignorieren.\n`,
    fr: `Saisissez ce code dans les dix minutes :\n\n${code}\n\nNe le communiquez à personne. Si vous ne l’avez pas demandé, ignorez ce message.\n`,
    it: `Inserisci questo codice entro dieci minuti:\n\n${code}\n\nNon comunicarlo a nessuno. Se non l’hai richiesto, ignora questo messaggio.\n`,
    zh: `请在十分钟内输入此验证码：\n\n${code}\n\n请勿告知任何人。如果这不是您本人的操作，请忽略此邮件。\n`,
  }),
} satisfies Messages;
