import type { Messages } from '../../platform/messages/message.js';

export const loginMessages = {
  invalidCredentials: {
    en: 'The email, username or password is wrong.',
    de: 'E-Mail-Adresse, Benutzername oder Passwort ist falsch.',
    fr: 'L’adresse e-mail, le nom d’utilisateur ou le mot de passe est incorrect.',
    it: 'L’e-mail, il nome utente o la password non sono corretti.',
    zh: '邮箱、用户名或密码错误。',
  },
  secondFactorRequired: {
    en: 'Enter the code from your authenticator app, or a recovery code.',
    de: 'Geben Sie den Code aus Ihrer Authenticator-App oder einen Wiederherstellungscode ein.',
    fr: 'Saisissez le code de votre application d’authentification ou un code de secours.',
    it: 'Inserisci il codice della tua app di autenticazione o un codice di recupero.',
    zh: '请输入身份验证器应用中的验证码或恢复码。',
  },
  methodIsOff: {
    en: 'This way to log in is switched off.',
    de: 'Diese Art der Anmeldung ist ausgeschaltet.',
    fr: 'Ce mode de connexion est désactivé.',
    it: 'Questo metodo di accesso è disattivato.',
    zh: '此登录方式已关闭。',
  },
  lastMethod: {
    en: 'This is your last way to log in. Add another one first.',
    de: 'Das ist Ihre letzte Möglichkeit, sich anzumelden. Fügen Sie zuerst eine andere hinzu.',
    fr: 'C’est votre dernier moyen de connexion. Ajoutez-en d’abord un autre.',
    it: 'Questo è il tuo ultimo modo per accedere. Prima aggiungine un altro.',
    zh: '这是您最后一种登录方式。请先添加其他方式。',
  },
  invalidTicket: {
    en: 'This login has expired, or had too many wrong codes. Log in again.',
    de: 'Diese Anmeldung ist abgelaufen oder hatte zu viele falsche Codes. Melden Sie sich neu an.',
    fr: 'Cette connexion a expiré, ou a reçu trop de codes erronés. Reconnectez-vous.',
    it: 'Questo accesso è scaduto o ha ricevuto troppi codici errati. Accedi di nuovo.',
    zh: '此次登录已过期，或验证码错误次数过多。请重新登录。',
  },
  invalidProof: {
    en: 'Confirm again who you are. The proof is missing, expired, used or from another session.',
    de: 'Bestätigen Sie erneut, wer Sie sind. Der Nachweis fehlt, ist abgelaufen, verbraucht oder aus einer anderen Sitzung.',
    fr: 'Confirmez de nouveau votre identité. La preuve est absente, expirée, déjà utilisée ou issue d’une autre session.',
    it: 'Conferma di nuovo la tua identità. La prova manca, è scaduta, è già stata usata o proviene da un’altra sessione.',
    zh: '请再次确认您的身份。身份凭证缺失、已过期、已被使用或来自其他会话。',
  },
  emailNotVerified: {
    en: 'Confirm your email address first, with the link that we have mailed to you.',
    de: 'Bestätigen Sie zuerst Ihre E-Mail-Adresse mit dem Link, den wir Ihnen gesendet haben.',
    fr: 'Confirmez d’abord votre adresse e-mail avec le lien que nous vous avons envoyé.',
    it: 'Prima conferma il tuo indirizzo e-mail con il link che ti abbiamo inviato.',
    zh: '请先通过我们发送给您的链接确认邮箱地址。',
  },
  oneMethod: {
    en: 'Give exactly one of password, emailCode and passkey.',
    de: 'Geben Sie genau eines von password, emailCode und passkey an.',
    fr: 'Indiquez exactement un élément parmi password, emailCode et passkey.',
    it: 'Indica esattamente uno tra password, emailCode e passkey.',
    zh: '请在 password、emailCode 和 passkey 中只提供一项。',
  },
} satisfies Messages;
