import type { Message, Messages } from '../../platform/messages/message.js';

export const emailMessages = {
  notReleasable: {
    en: 'This address has been verified, or was set by an administrator or an import, so it cannot be released. Reset the password, or contact support.',
    de: 'Diese Adresse wurde bestätigt oder von der Administration oder einem Import gesetzt und kann nicht freigegeben werden. Setzen Sie das Passwort zurück oder wenden Sie sich an den Support.',
    fr: 'Cette adresse a été confirmée, ou définie par un administrateur ou un import : elle ne peut pas être libérée. Réinitialisez le mot de passe ou contactez l’assistance.',
    it: 'Questo indirizzo è stato confermato, oppure impostato da un amministratore o da un’importazione, e non può essere liberato. Reimposta la password o contatta l’assistenza.',
    zh: '该邮箱已通过验证，或由管理员或导入设置，因此无法解除。请重置密码或联系客服。',
  },
  noEmail: {
    en: 'This account has no email.',
    de: 'Dieses Konto hat keine E-Mail-Adresse.',
    fr: 'Ce compte n’a pas d’adresse e-mail.',
    it: 'Questo account non ha un indirizzo e-mail.',
    zh: '该账户没有邮箱。',
  },
  verifySubject: {
    en: 'Confirm your email address',
    de: 'Bestätigen Sie Ihre E-Mail-Adresse',
    fr: 'Confirmez votre adresse e-mail',
    it: 'Conferma il tuo indirizzo e-mail',
    zh: '确认您的邮箱地址',
  },
  verifyText: (link: string): Message => ({
    en: `Confirm that this address is yours:\n\n${link}\n\nThe link works for a day. If you did not ask for it, ignore this mail.\n`,
    de: `Bestätigen Sie, dass diese Adresse Ihnen gehört:\n\n${link}\n\nDer Link gilt einen Tag lang. Falls Sie ihn nicht angefordert haben, ignorieren Sie diese Mail.\n`,
    fr: `Confirmez que cette adresse est la vôtre :\n\n${link}\n\nLe lien est valable un jour. Si vous ne l’avez pas demandé, ignorez ce message.\n`,
    it: `Conferma che questo indirizzo è tuo:\n\n${link}\n\nIl link vale per un giorno. Se non l’hai richiesto, ignora questo messaggio.\n`,
    zh: `请确认此邮箱属于您：\n\n${link}\n\n该链接一天内有效。如果这不是您本人的操作，请忽略此邮件。\n`,
  }),
  releaseText: (link: string): Message => ({
    en: `\nIf the account is not yours and you have never confirmed this address, take the address off it here:\n\n${link}\n`,
    de: `\nFalls das Konto nicht Ihnen gehört und Sie diese Adresse nie bestätigt haben, entfernen Sie die Adresse hier daraus:\n\n${link}\n`,
    fr: `\nSi ce compte n’est pas le vôtre et que vous n’avez jamais confirmé cette adresse, retirez-la du compte ici :\n\n${link}\n`,
    it: `\nSe l’account non è tuo e non hai mai confermato questo indirizzo, toglilo dall’account qui:\n\n${link}\n`,
    zh: `\n如果该账户不属于您，且您从未确认过此邮箱，可在此将邮箱从该账户解除：\n\n${link}\n`,
  }),
  emailChangedSubject: {
    en: 'Your email address was changed',
    de: 'Ihre E-Mail-Adresse wurde geändert',
    fr: 'Votre adresse e-mail a été modifiée',
    it: 'Il tuo indirizzo e-mail è stato modificato',
    zh: '您的邮箱地址已更改',
  },
  emailChangedText: {
    en: 'Your account no longer uses this address. If you did not change it, contact support at once.\n',
    de: 'Ihr Konto verwendet diese Adresse nicht mehr. Falls Sie das nicht waren, wenden Sie sich sofort an den Support.\n',
    fr: 'Votre compte n’utilise plus cette adresse. Si ce n’est pas vous, contactez immédiatement l’assistance.\n',
    it: 'Il tuo account non usa più questo indirizzo. Se non l’hai cambiato tu, contatta subito l’assistenza.\n',
    zh: '您的账户已不再使用此邮箱。如果这不是您本人的操作，请立即联系客服。\n',
  },
  undoText: (link: string): Message => ({
    en: `Your account no longer uses this address. If you did not change it, or mistyped the new one, undo the change here:\n\n${link}\n\nThe link works once, for a week. It logs everyone out, and removes any password or second factor that was set since.\n`,
    de: `Ihr Konto verwendet diese Adresse nicht mehr. Falls Sie das nicht waren oder sich vertippt haben, machen Sie die Änderung hier rückgängig:\n\n${link}\n\nDer Link gilt einmal und eine Woche lang. Er meldet alle ab und entfernt Passwörter und zweite Faktoren, die seither gesetzt wurden.\n`,
    fr: `Votre compte n’utilise plus cette adresse. Si ce n’est pas vous, ou en cas de faute de frappe, annulez le changement ici :\n\n${link}\n\nLe lien ne sert qu’une fois, pendant une semaine. Il ferme toutes les sessions et retire tout mot de passe ou second facteur défini depuis.\n`,
    it: `Il tuo account non usa più questo indirizzo. Se non l’hai cambiato tu, o hai sbagliato a scrivere quello nuovo, annulla qui la modifica:\n\n${link}\n\nIl link vale una sola volta, per una settimana. Chiude tutte le sessioni e rimuove le password e i secondi fattori impostati nel frattempo.\n`,
    zh: `您的账户已不再使用此邮箱。如果这不是您本人的操作，或新邮箱输入有误，请在此撤销更改：\n\n${link}\n\n该链接一周内有效，只能使用一次。撤销后所有会话都会结束，此后设置的密码和第二重验证也会被移除。\n`,
  }),
  confirmChangeSubject: {
    en: 'Confirm your new email address',
    de: 'Bestätigen Sie Ihre neue E-Mail-Adresse',
    fr: 'Confirmez votre nouvelle adresse e-mail',
    it: 'Conferma il tuo nuovo indirizzo e-mail',
    zh: '确认您的新邮箱地址',
  },
} satisfies Messages;
