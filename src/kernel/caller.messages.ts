import type { Message, Messages } from '../platform/messages/message.js';

export const callerMessages = {
  tokenRequired: {
    en: 'Sign in, then send the access token as "Authorization: Bearer <token>".',
    de: 'Melden Sie sich an und senden Sie das Zugriffstoken als "Authorization: Bearer <token>".',
    fr: 'Connectez-vous, puis envoyez le jeton d’accès sous la forme "Authorization: Bearer <token>".',
    it: 'Accedi, poi invia il token di accesso come "Authorization: Bearer <token>".',
    zh: '请先登录，然后以 "Authorization: Bearer <token>" 的形式发送访问令牌。',
  },
  tokenRejected: {
    en: 'The token is invalid, expired or revoked. Refresh the session or sign in again.',
    de: 'Das Token ist ungültig, abgelaufen oder widerrufen. Erneuern Sie die Sitzung oder melden Sie sich neu an.',
    fr: 'Le jeton est invalide, expiré ou révoqué. Renouvelez la session ou reconnectez-vous.',
    it: 'Il token non è valido, è scaduto o è stato revocato. Rinnova la sessione o accedi di nuovo.',
    zh: '令牌无效、已过期或已被撤销。请刷新会话或重新登录。',
  },
  permissionRequired: (permission: string): Message => ({
    en: `This needs the permission ${permission}.`,
    de: `Dafür ist die Berechtigung ${permission} nötig.`,
    fr: `Cette action exige la permission ${permission}.`,
    it: `Serve il permesso ${permission}.`,
    zh: `此操作需要 ${permission} 权限。`,
  }),
  sessionRequired: {
    en: "This needs a user's own login.",
    de: 'Dafür ist die Anmeldung eines Benutzers nötig.',
    fr: 'Cette action exige la connexion d’un utilisateur.',
    it: 'Serve l’accesso di un utente.',
    zh: '此操作需要用户本人登录。',
  },
  notHeld: (permission: string): Message => ({
    en: `This concerns the permission ${permission}, which you do not hold yourself.`,
    de: `Dies betrifft die Berechtigung ${permission}, die Sie selbst nicht haben.`,
    fr: `Ceci concerne la permission ${permission}, que vous ne détenez pas.`,
    it: `Questo riguarda il permesso ${permission}, che tu non hai.`,
    zh: `此操作涉及 ${permission} 权限，而您本人没有该权限。`,
  }),
} satisfies Messages;
