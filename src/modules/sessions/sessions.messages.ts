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
} satisfies Messages;
