import type { Messages } from '../../platform/messages/message.js';

export const applicationMessages = {
  notFound: {
    en: 'No application has this id.',
    de: 'Keine Anwendung hat diese ID.',
    fr: 'Aucune application n’a cet identifiant.',
    it: 'Nessuna applicazione ha questo ID.',
    zh: '没有应用使用此 ID。',
  },
  malformedUri: {
    en: 'Each must be a whole URL such as https://app.example.com/callback or com.example.app:/callback, with no fragment, wildcard or password.',
    de: 'Jede muss eine vollständige URL wie https://app.example.com/callback oder com.example.app:/callback sein, ohne Fragment, Platzhalter oder Passwort.',
    fr: 'Chacune doit être une URL complète, comme https://app.example.com/callback ou com.example.app:/callback, sans fragment, joker ni mot de passe.',
    it: 'Ognuno deve essere un URL completo, come https://app.example.com/callback o com.example.app:/callback, senza frammento, carattere jolly o password.',
    zh: '每项都必须是完整的 URL，例如 https://app.example.com/callback 或 com.example.app:/callback，且不含片段、通配符或密码。',
  },
  needsHttps: {
    en: 'Use https. Plain http is for localhost only.',
    de: 'Verwenden Sie https. Einfaches http ist nur für localhost erlaubt.',
    fr: 'Utilisez https. Le http simple est réservé à localhost.',
    it: 'Usa https. Il semplice http è consentito solo per localhost.',
    zh: '请使用 https。普通 http 仅限 localhost。',
  },
  mixedUris: {
    en: "An app's own scheme cannot go together with https on localhost, or with http on another host. Make two applications.",
    de: 'Das eigene Schema einer App lässt sich nicht mit https auf localhost oder http auf einem anderen Host kombinieren. Legen Sie zwei Anwendungen an.',
    fr: 'Le schéma propre à une application ne se combine ni avec https sur localhost, ni avec http sur un autre hôte. Créez deux applications.',
    it: 'Lo schema proprio di un’app non si può combinare con https su localhost né con http su un altro host. Crea due applicazioni.',
    zh: '应用自有的协议不能与 localhost 上的 https 或其他主机上的 http 同时使用。请创建两个应用。',
  },
  malformedLogoutUrl: {
    en: 'It must be an http or https URL, with no fragment or password.',
    de: 'Es muss eine http- oder https-URL ohne Fragment und Passwort sein.',
    fr: 'Il faut une URL http ou https, sans fragment ni mot de passe.',
    it: 'Deve essere un URL http o https, senza frammento né password.',
    zh: '必须是不含片段或密码的 http 或 https URL。',
  },
  privateLogoutUrl: {
    en: 'This address is private. OPENID_ALLOW_PRIVATE=true permits it.',
    de: 'Diese Adresse ist privat. OPENID_ALLOW_PRIVATE=true erlaubt sie.',
    fr: 'Cette adresse est privée. OPENID_ALLOW_PRIVATE=true l’autorise.',
    it: 'Questo indirizzo è privato. OPENID_ALLOW_PRIVATE=true lo consente.',
    zh: '此地址是私有地址。设置 OPENID_ALLOW_PRIVATE=true 即可允许。',
  },
  needsSecret: {
    en: 'This takes an application with a secret, and a public one has none.',
    de: 'Dafür braucht die Anwendung ein Geheimnis, und eine öffentliche hat keines.',
    fr: 'Il faut pour cela une application dotée d’un secret, et une application publique n’en a pas.',
    it: 'Serve un’applicazione con un segreto, e una pubblica non ne ha.',
    zh: '这需要带密钥的应用，而公开应用没有密钥。',
  },
  notTheOperators: {
    en: 'An application that has registered itself can only be disabled or deleted.',
    de: 'Eine Anwendung, die sich selbst registriert hat, lässt sich nur deaktivieren oder löschen.',
    fr: 'Une application qui s’est inscrite elle-même peut seulement être désactivée ou supprimée.',
    it: 'Un’applicazione che si è registrata da sé si può solo disattivare o eliminare.',
    zh: '自行注册的应用只能停用或删除。',
  },
  builtIn: {
    en: 'This application is built in. It can only be disabled.',
    de: 'Diese Anwendung ist eingebaut. Sie lässt sich nur deaktivieren.',
    fr: 'Cette application est intégrée. Elle peut seulement être désactivée.',
    it: 'Questa applicazione è integrata. Si può solo disattivare.',
    zh: '此应用是内置的，只能停用。',
  },
} satisfies Messages;
