import type { Messages } from '../../../platform/messages/message.js';

/** What did not come along. A count and examples follow each. */
export const remarkMessages = {
  lacksSecondFactor: {
    en: 'Users with a second factor that the file lacks. They can log in without one until they set it up again:',
    de: 'Benutzer mit einem zweiten Faktor, der in der Datei fehlt. Sie können sich ohne ihn anmelden, bis sie ihn neu einrichten:',
    fr: 'Utilisateurs dont le second facteur manque dans le fichier. Ils peuvent se connecter sans, jusqu’à ce qu’ils le reconfigurent :',
    it: 'Utenti con un secondo fattore che manca nel file. Possono accedere senza finché non lo reimpostano:',
    zh: '文件中缺少其第二因素的用户。重新设置之前，他们无需第二因素即可登录：',
  },
  otherCredentials: {
    en: 'Users with passkeys, security keys or further authenticator apps, which do not come along:',
    de: 'Benutzer mit Passkeys, Sicherheitsschlüsseln oder weiteren Authenticator-Apps, die nicht übernommen werden:',
    fr: 'Utilisateurs ayant des clés d’accès, des clés de sécurité ou d’autres applications d’authentification, non reprises :',
    it: 'Utenti con passkey, chiavi di sicurezza o altre app di autenticazione, che non vengono importate:',
    zh: '拥有通行密钥、安全密钥或其他验证器应用（均不会导入）的用户：',
  },
  lacksPassword: {
    en: 'Users whose password is not in the file. They have to reset it, or log in another way:',
    de: 'Benutzer, deren Passwort nicht in der Datei steht. Sie müssen es zurücksetzen oder sich anders anmelden:',
    fr: 'Utilisateurs dont le mot de passe n’est pas dans le fichier. Ils doivent le réinitialiser, ou se connecter autrement :',
    it: 'Utenti la cui password non è nel file. Devono reimpostarla o accedere in altro modo:',
    zh: '文件中没有其密码的用户。他们需要重置密码或用其他方式登录：',
  },
  lacksStatus: {
    en: 'Users of whom the file does not say whether they are locked. New ones are active:',
    de: 'Benutzer, zu denen die Datei nicht sagt, ob sie gesperrt sind. Neue sind aktiv:',
    fr: 'Utilisateurs dont le fichier ne dit pas s’ils sont bloqués. Les nouveaux sont actifs :',
    it: 'Utenti di cui il file non dice se sono bloccati. I nuovi sono attivi:',
    zh: '文件未说明是否被锁定的用户。新建的用户为启用状态：',
  },
  refusedUsername: {
    en: 'Users whose login name is no valid username here. They log in with their email:',
    de: 'Benutzer, deren Anmeldename hier kein gültiger Benutzername ist. Sie melden sich mit ihrer E-Mail an:',
    fr: 'Utilisateurs dont l’identifiant n’est pas un nom d’utilisateur valide ici. Ils se connectent avec leur e-mail :',
    it: 'Utenti il cui nome di accesso qui non è valido. Accedono con la loro email:',
    zh: '登录名在此不是有效用户名的用户。他们需用邮箱登录：',
  },
  secondValue: {
    en: 'Users with a second phone number, address or login name, which only --keep-attributes keeps:',
    de: 'Benutzer mit einer zweiten Telefonnummer, Adresse oder Kennung, die nur --keep-attributes behält:',
    fr: 'Utilisateurs ayant un second numéro, une seconde adresse ou un second identifiant, que seul --keep-attributes conserve :',
    it: 'Utenti con un secondo telefono, indirizzo o nome di accesso, che solo --keep-attributes conserva:',
    zh: '有第二个电话、地址或登录名（仅 --keep-attributes 会保留）的用户：',
  },
  unknownProvider: {
    en: 'Users with a linked identity that is left out, since no provider here fits it. Set one up under that slug before you import:',
    de: 'Benutzer mit einer verknüpften Identität, die entfällt, weil hier kein Anbieter passt. Richten Sie vor dem Import einen mit diesem Namen ein:',
    fr: 'Utilisateurs dont une identité liée est écartée, faute de fournisseur correspondant. Configurez-en un sous ce nom avant d’importer :',
    it: 'Utenti con un’identità collegata che viene esclusa, perché qui nessun provider corrisponde. Configurane uno con quel nome prima di importare:',
    zh: '因没有对应提供方而未导入其关联身份的用户。请在导入前以该名称配置提供方：',
  },
  ownPermissions: {
    en: 'Users with a group, role or permission that is left out, since it would give one of Rollcall’s own permissions:',
    de: 'Benutzer mit einer Gruppe, Rolle oder Berechtigung, die entfällt, weil sie eine von Rollcalls eigenen Berechtigungen gäbe:',
    fr: 'Utilisateurs dont un groupe, un rôle ou une permission est écarté, car il donnerait une permission propre à Rollcall :',
    it: 'Utenti con un gruppo, ruolo o permesso escluso, perché darebbe uno dei permessi di Rollcall:',
    zh: '其群组、角色或权限因会授予 Rollcall 自身权限而未导入的用户：',
  },
  noPerson: {
    en: 'Entries that are no people, such as groups and service accounts, and give no user:',
    de: 'Einträge, die keine Personen sind, etwa Gruppen und Dienstkonten, und keinen Benutzer ergeben:',
    fr: 'Entrées qui ne sont pas des personnes, comme les groupes et comptes de service, et ne donnent pas d’utilisateur :',
    it: 'Voci che non sono persone, come gruppi e account di servizio, e non danno un utente:',
    zh: '不是人员（如群组、服务账户）、因而不会生成用户的条目：',
  },
} satisfies Messages;
