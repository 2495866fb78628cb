import type { Message, Messages } from '../../platform/messages/message.js';

export const accessMessages = {
  lastAdministrator: {
    en: 'This would leave no administrator. Make another one first.',
    de: 'Danach gäbe es keinen Administrator mehr. Ernennen Sie zuerst einen weiteren.',
    fr: 'Il ne resterait aucun administrateur. Nommez-en d’abord un autre.',
    it: 'Non resterebbe alcun amministratore. Prima nominane un altro.',
    zh: '这样将不再有管理员。请先指定另一位管理员。',
  },
  nameTaken: {
    en: 'This name is in use.',
    de: 'Dieser Name ist bereits vergeben.',
    fr: 'Ce nom est déjà utilisé.',
    it: 'Questo nome è già in uso.',
    zh: '该名称已被使用。',
  },
  malformedPermission: {
    en: 'A permission has up to 100 letters, digits or _ . : / - and no spaces, such as invoices:approve.',
    de: 'Eine Berechtigung hat bis zu 100 Buchstaben, Ziffern oder _ . : / - und keine Leerzeichen, etwa invoices:approve.',
    fr: 'Une permission compte jusqu’à 100 lettres, chiffres ou _ . : / - sans espace, comme invoices:approve.',
    it: 'Un permesso ha fino a 100 lettere, cifre o _ . : / - senza spazi, come invoices:approve.',
    zh: '权限最多由 100 个字母、数字或 _ . : / - 组成，不含空格，例如 invoices:approve。',
  },
  nearlyBuiltIn: (given: string, meant: string): Message => ({
    en: `${given} permits nothing in Rollcall itself. Did you mean ${meant}?`,
    de: `${given} erlaubt in Rollcall selbst nichts. Meinten Sie ${meant}?`,
    fr: `${given} ne permet rien dans Rollcall même. Vouliez-vous dire ${meant} ?`,
    it: `${given} non consente nulla in Rollcall stesso. Intendevi ${meant}?`,
    zh: `${given} 在 Rollcall 中不授予任何权限。您是指 ${meant} 吗？`,
  }),
  userOrGroup: {
    en: 'Give either userId or groupId.',
    de: 'Geben Sie entweder userId oder groupId an.',
    fr: 'Indiquez soit userId, soit groupId.',
    it: 'Indica userId oppure groupId.',
    zh: '请提供 userId 或 groupId 中的一个。',
  },
  usersNotFound: (ids: string): Message => ({
    en: `There are no users with these ids: ${ids}.`,
    de: `Zu diesen IDs gibt es keine Benutzer: ${ids}.`,
    fr: `Aucun utilisateur n’a ces identifiants : ${ids}.`,
    it: `Non esistono utenti con questi ID: ${ids}.`,
    zh: `以下 ID 没有对应的用户：${ids}。`,
  }),
  groupNotFound: {
    en: 'There is no such group.',
    de: 'Diese Gruppe gibt es nicht.',
    fr: 'Ce groupe n’existe pas.',
    it: 'Questo gruppo non esiste.',
    zh: '该用户组不存在。',
  },
  roleNotFound: {
    en: 'There is no such role.',
    de: 'Diese Rolle gibt es nicht.',
    fr: 'Ce rôle n’existe pas.',
    it: 'Questo ruolo non esiste.',
    zh: '该角色不存在。',
  },
  grantNotFound: {
    en: 'There is no such grant. Name the user or group, and the resource, as they were granted.',
    de: 'Diese Zuweisung gibt es nicht. Nennen Sie Benutzer oder Gruppe und die Ressource wie bei der Vergabe.',
    fr: 'Cette attribution n’existe pas. Indiquez l’utilisateur ou le groupe, et la ressource, comme lors de l’attribution.',
    it: 'Questa assegnazione non esiste. Indica l’utente o il gruppo, e la risorsa, come quando è stata fatta.',
    zh: '该授权不存在。请按授权时的内容指定用户或用户组以及资源。',
  },
  roleIsBuiltIn: {
    en: 'The administrator role cannot be changed or deleted.',
    de: 'Die Administratorrolle kann weder geändert noch gelöscht werden.',
    fr: 'Le rôle d’administrateur ne peut être ni modifié ni supprimé.',
    it: 'Il ruolo di amministratore non può essere modificato né eliminato.',
    zh: '管理员角色不能修改或删除。',
  },
} satisfies Messages;
