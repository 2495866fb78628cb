import type { Message, Messages } from '../../platform/messages/message.js';

export const transferMessages = {
  sameAs: (other: string): Message => ({
    en: `This is the same as in ${other}.`,
    de: `Derselbe Wert steht schon in ${other}.`,
    fr: `La même valeur figure déjà dans ${other}.`,
    it: `Lo stesso valore compare già in ${other}.`,
    zh: `与 ${other} 中的值重复。`,
  }),
  inFuture: {
    en: 'This time lies in the future.',
    de: 'Dieser Zeitpunkt liegt in der Zukunft.',
    fr: 'Ce moment se situe dans le futur.',
    it: 'Questo momento è nel futuro.',
    zh: '该时间在将来。',
  },
  importKeepsAdministrators: {
    en: 'An import does not deactivate or delete an administrator.',
    de: 'Ein Import deaktiviert und löscht keinen Administrator.',
    fr: 'Un import ne désactive ni ne supprime un administrateur.',
    it: 'Un’importazione non disattiva né elimina un amministratore.',
    zh: '导入不会停用或删除管理员。',
  },
  givePlainPassword: {
    en: 'If it is a password, give it as plainPassword; in a file, with --map "password=plainPassword".',
    de: 'Falls es ein Passwort ist, übergeben Sie es als plainPassword; in einer Datei mit --map "password=plainPassword".',
    fr: 'Si c’est un mot de passe, donnez-le comme plainPassword ; dans un fichier, avec --map "password=plainPassword".',
    it: 'Se è una password, indicala come plainPassword; in un file, con --map "password=plainPassword".',
    zh: '如果它是密码，请通过 plainPassword 提供；在文件中请使用 --map "password=plainPassword"。',
  },
  malformedList: {
    en: 'This is not a list of the expected form, or it is too long.',
    de: 'Das ist keine Liste der erwarteten Form, oder sie ist zu lang.',
    fr: 'Ce n’est pas une liste de la forme attendue, ou elle est trop longue.',
    it: 'Non è un elenco della forma attesa, oppure è troppo lungo.',
    zh: '这不是预期格式的列表，或列表过长。',
  },
} satisfies Messages;
