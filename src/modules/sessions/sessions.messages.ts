import type { Messages } from '../../platform/messages/message.js';

export const sessionMessages = {
  invalidRefreshToken: {
    en: 'The refresh token is invalid, expired or already used. Sign in again.',
    de: 'Das Erneuerungstoken ist ungültig, abgelaufen oder verbraucht. Melden Sie sich neu an.',
    fr: 'Le jeton de renouvellement est invalide, expiré ou déjà utilisé. Reconnectez-vous.',
    it: 'Il token di rinnovo non è valido, è scaduto o è già stato usato. Accedi di nuovo.',
    zh: '刷新令牌无效、已过期或已被使用。请重新登录。',
  },
  sessionNotFound: {
    en: 'You have no such login.',
    de: 'Sie haben keine solche Anmeldung.',
    fr: 'Vous n’avez pas de telle session.',
    it: 'Non hai una sessione con questo ID.',
    zh: '您没有该登录会话。',
  },
  untrustedOrigin: {
    en: "A page of this origin may not use the session's cookie. The operator has to name it in CORS_ORIGINS.",
    de: 'Eine Seite dieses Ursprungs darf das Sitzungs-Cookie nicht verwenden. Der Betreiber muss ihn in CORS_ORIGINS nennen.',
    fr: 'Une page de cette origine ne peut pas utiliser le cookie de session. L’exploitant doit la nommer dans CORS_ORIGINS.',
    it: 'Una pagina di questa origine non può usare il cookie di sessione. Il gestore deve indicarla in CORS_ORIGINS.',
    zh: '来自该源的页面不能使用会话 Cookie。运维人员需要将其列入 CORS_ORIGINS。',
  },
  cookieNotAskedFor: {
    en: 'Send this over HTTP, with the header "Rollcall-Session: cookie".',
    de: 'Senden Sie dies über HTTP, mit dem Header "Rollcall-Session: cookie".',
    fr: 'Envoyez ceci par HTTP, avec l’en-tête "Rollcall-Session: cookie".',
    it: 'Invia questa richiesta via HTTP, con l’intestazione "Rollcall-Session: cookie".',
    zh: '请通过 HTTP 发送，并带上请求头 "Rollcall-Session: cookie"。',
  },
} satisfies Messages;
