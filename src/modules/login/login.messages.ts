import type { Messages } from '../../platform/messages/message.js';

export const loginMessages = {
  invalidCredentials: {
    en: 'The email, username or password is wrong.',
    de: 'E-Mail-Adresse, Benutzername oder Passwort ist falsch.',
    fr: 'L’adresse e-mail, le nom d’utilisateur ou le mot de passe est incorrect.',
    it: 'L’e-mail, il nome utente o la password non sono corretti.',
    zh: '邮箱、用户名或密码错误。',
  },
} satisfies Messages;
