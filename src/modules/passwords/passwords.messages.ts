import type { Message, Messages } from '../../platform/messages/message.js';

export const passwordMessages = {
  wrongPassword: {
    en: 'The password is wrong.',
    de: 'Das Passwort ist falsch.',
    fr: 'Le mot de passe est incorrect.',
    it: 'La password non è corretta.',
    zh: '密码错误。',
  },
  resetSubject: {
    en: 'Reset your password',
    de: 'Setzen Sie Ihr Passwort zurück',
    fr: 'Réinitialisez votre mot de passe',
    it: 'Reimposta la tua password',
    zh: '重置您的密码',
  },
  resetButton: {
    en: 'Choose a new password',
    de: 'Neues Passwort wählen',
    fr: 'Choisir un mot de passe',
    it: 'Scegli una nuova password',
    zh: '设置新密码',
  },
  resetText: (link: string): Message => ({
    en: `Choose a new password here:\n\n${link}\n\nThe link works once, for an hour. If you did not ask for it, ignore this mail.\n`,
    de: `Wählen Sie hier ein neues Passwort:\n\n${link}\n\nDer Link gilt einmal und eine Stunde lang. Falls Sie ihn nicht angefordert haben, ignorieren Sie diese Mail.\n`,
    fr: `Choisissez un nouveau mot de passe ici :\n\n${link}\n\nLe lien ne sert qu’une fois, pendant une heure. Si vous ne l’avez pas demandé, ignorez ce message.\n`,
    it: `Scegli qui una nuova password:\n\n${link}\n\nIl link vale una sola volta, per un’ora. Se non l’hai richiesto, ignora questo messaggio.\n`,
    zh: `请在此设置新密码：\n\n${link}\n\n该链接一小时内有效，只能使用一次。如果这不是您本人的操作，请忽略此邮件。\n`,
  }),
  probationSubject: {
    en: 'Reset request: this address cannot be used yet',
    de: 'Zurücksetzen ist mit dieser Adresse noch nicht möglich',
    fr: 'Cette adresse ne permet pas encore de réinitialisation',
    it: 'Questo indirizzo non consente ancora la reimpostazione',
    zh: '此邮箱暂时无法用于重置密码',
  },
  probationText: {
    en: 'An account changed to this address less than a week ago, so it cannot reset the password yet. Ask again with the previous address, or when the week is over.\n',
    de: 'Ein Konto hat vor weniger als einer Woche zu dieser Adresse gewechselt, darum kann sie das Passwort noch nicht zurücksetzen. Versuchen Sie es mit der bisherigen Adresse oder nach Ablauf der Woche.\n',
    fr: 'Un compte a adopté cette adresse il y a moins d’une semaine : elle ne permet pas encore de réinitialiser le mot de passe. Réessayez avec l’adresse précédente, ou à la fin de ce délai.\n',
    it: 'Un account è passato a questo indirizzo meno di una settimana fa, perciò non può ancora reimpostare la password. Riprova con l’indirizzo precedente o al termine della settimana.\n',
    zh: '某个账户改用此邮箱尚不足一周，因此暂时无法通过它重置密码。请使用原邮箱重新申请，或在一周期满后再试。\n',
  },
  passwordNotice: {
    en: 'Your account has a new password',
    de: 'Ihr Konto hat ein neues Passwort',
    fr: 'Votre compte a un nouveau mot de passe',
    it: 'Il tuo account ha una nuova password',
    zh: '您的账户已设置新密码',
  },
} satisfies Messages;
