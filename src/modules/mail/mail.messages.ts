import type { Messages } from '../../platform/messages/message.js';

export const mailMessages = {
  mailNotSetUp: {
    en: 'Mail is not set up on this server. The operator has to set SMTP_URL.',
    de: 'Auf diesem Server ist kein Mailversand eingerichtet. Der Betreiber muss SMTP_URL setzen.',
    fr: 'L’envoi d’e-mails n’est pas configuré sur ce serveur. L’exploitant doit définir SMTP_URL.',
    it: 'L’invio di e-mail non è configurato su questo server. Il gestore deve impostare SMTP_URL.',
    zh: '此服务器未配置邮件发送。运维人员需要设置 SMTP_URL。',
  },
  invalidMailedToken: {
    en: 'The link is invalid, expired or used. Ask for a new one.',
    de: 'Der Link ist ungültig, abgelaufen oder verbraucht. Fordern Sie einen neuen an.',
    fr: 'Le lien est invalide, expiré ou déjà utilisé. Demandez-en un nouveau.',
    it: 'Il link non è valido, è scaduto o è già stato usato. Chiedine uno nuovo.',
    zh: '链接无效、已过期或已被使用。请重新申请。',
  },
  afterNotice: {
    en: '.\n\nIf you did not do this or ask for it, reset your password and contact support at once.\n',
    de: '.\n\nFalls Sie das nicht veranlasst haben, setzen Sie Ihr Passwort zurück und wenden Sie sich sofort an den Support.\n',
    fr: '.\n\nSi cela ne vient pas de vous, réinitialisez votre mot de passe et contactez immédiatement l’assistance.\n',
    it: '.\n\nSe non l’hai fatto né richiesto tu, reimposta la password e contatta subito l’assistenza.\n',
    zh: '。\n\n如果这不是您本人的操作或要求，请立即重置密码并联系客服。\n',
  },
  orCopyLink: {
    en: 'Or copy this link into your browser:',
    de: 'Oder kopieren Sie diesen Link in Ihren Browser:',
    fr: 'Ou copiez ce lien dans votre navigateur :',
    it: 'Oppure copia questo link nel browser:',
    zh: '或将此链接复制到浏览器中打开：',
  },
} satisfies Messages;
