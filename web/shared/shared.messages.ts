import type { Messages } from './language.js';

export const sharedMessages = {
  unreachable: {
    en: 'The server cannot be reached. Check your connection, and try again.',
    de: 'Der Server ist nicht erreichbar. Prüfen Sie die Verbindung und versuchen Sie es erneut.',
    fr: 'Le serveur est injoignable. Vérifiez votre connexion et réessayez.',
    it: 'Il server non è raggiungibile. Controlla la connessione e riprova.',
    zh: '无法连接服务器，请检查网络后重试。',
  },
  failed: {
    en: 'That did not work. Try again.',
    de: 'Das hat nicht geklappt. Versuchen Sie es erneut.',
    fr: 'Cela n’a pas fonctionné. Réessayez.',
    it: 'Non ha funzionato. Riprova.',
    zh: '操作未成功，请重试。',
  },
  reveal: {
    en: 'Show what is typed',
    de: 'Eingabe anzeigen',
    fr: 'Afficher la saisie',
    it: 'Mostra il testo digitato',
    zh: '显示输入内容',
  },
  cancel: {
    en: 'Cancel',
    de: 'Abbrechen',
    fr: 'Annuler',
    it: 'Annulla',
    zh: '取消',
  },
  retry: {
    en: 'Try again',
    de: 'Erneut versuchen',
    fr: 'Réessayer',
    it: 'Riprova',
    zh: '重试',
  },
  loading: {
    en: 'Loading…',
    de: 'Wird geladen …',
    fr: 'Chargement…',
    it: 'Caricamento…',
    zh: '正在加载…',
  },
} satisfies Messages;
