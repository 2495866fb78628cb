import type { Messages } from '../../platform/messages/message.js';

export const openIdMessages = {
  requestGone: {
    en: 'This request has expired or has been answered. Start again from the app.',
    de: 'Diese Anfrage ist abgelaufen oder schon beantwortet. Beginnen Sie in der App von vorn.',
    fr: 'Cette demande a expiré ou a déjà reçu une réponse. Recommencez depuis l’application.',
    it: 'Questa richiesta è scaduta o ha già avuto risposta. Ricomincia dall’app.',
    zh: '此请求已过期或已处理。请从应用重新开始。',
  },
  unknownCode: {
    en: 'No device is waiting with this code. Check it, or start again on the device.',
    de: 'Kein Gerät wartet mit diesem Code. Prüfen Sie ihn, oder beginnen Sie auf dem Gerät von vorn.',
    fr: 'Aucun appareil n’attend avec ce code. Vérifiez-le ou recommencez sur l’appareil.',
    it: 'Nessun dispositivo è in attesa con questo codice. Controllalo o ricomincia sul dispositivo.',
    zh: '没有设备在等待此代码。请检查代码，或在设备上重新开始。',
  },
  needsBrowser: {
    en: 'Only the browser that has logged in can let a device in.',
    de: 'Nur der angemeldete Browser kann ein Gerät zulassen.',
    fr: 'Seul le navigateur connecté peut autoriser un appareil.',
    it: 'Solo il browser che ha effettuato l’accesso può autorizzare un dispositivo.',
    zh: '只有已登录的浏览器才能授权设备。',
  },
  consentNotFound: {
    en: 'The user has not let this application in.',
    de: 'Der Benutzer hat diese Anwendung nicht zugelassen.',
    fr: 'L’utilisateur n’a pas autorisé cette application.',
    it: 'L’utente non ha autorizzato questa applicazione.',
    zh: '该用户未授权此应用。',
  },
  tooManyRegistrations: {
    en: 'Too many applications have registered and not been used. Try again later.',
    de: 'Zu viele Anwendungen haben sich registriert und wurden nicht benutzt. Versuchen Sie es später erneut.',
    fr: 'Trop d’applications se sont inscrites sans être utilisées. Réessayez plus tard.',
    it: 'Troppe applicazioni si sono registrate senza essere usate. Riprova più tardi.',
    zh: '已注册但未使用的应用过多。请稍后再试。',
  },
} satisfies Messages;
