import type { Message, Messages } from './message.js';

export const failureMessages = {
  unavailable: {
    en: 'The database is not answering. Try again shortly.',
    de: 'Die Datenbank antwortet nicht. Versuchen Sie es gleich noch einmal.',
    fr: 'La base de données ne répond pas. Réessayez dans un instant.',
    it: 'Il database non risponde. Riprova tra poco.',
    zh: '数据库没有响应，请稍后重试。',
  },
  refusesWrites: {
    en: 'The database cannot store anything just now. Try again later.',
    de: 'Die Datenbank kann gerade nichts speichern. Versuchen Sie es später erneut.',
    fr: 'La base de données ne peut rien enregistrer pour le moment. Réessayez plus tard.',
    it: 'Al momento il database non può salvare nulla. Riprova più tardi.',
    zh: '数据库暂时无法保存数据。请稍后再试。',
  },
  tookTooLong: {
    en: 'The database took too long to answer. Narrow the request, or try again.',
    de: 'Die Datenbank hat zu lange gebraucht. Grenzen Sie die Anfrage ein oder versuchen Sie es erneut.',
    fr: 'La base de données a mis trop de temps. Restreignez la requête ou réessayez.',
    it: 'Il database ha impiegato troppo tempo. Restringi la richiesta o riprova.',
    zh: '数据库响应超时。请缩小请求范围或重试。',
  },
  internalError: (requestId: string): Message => ({
    en: `Something went wrong on the server. Request id: ${requestId}.`,
    de: `Auf dem Server ist ein Fehler aufgetreten. Anfrage-ID: ${requestId}.`,
    fr: `Une erreur est survenue sur le serveur. Identifiant de la requête : ${requestId}.`,
    it: `Si è verificato un errore sul server. ID della richiesta: ${requestId}.`,
    zh: `服务器出错。请求 ID：${requestId}。`,
  }),
} satisfies Messages;
