import type { Messages } from '../platform/messages/message.js';

export const requestMessages = {
  noSuchRoute: {
    en: 'There is nothing at this path for this method. The API is at /graphql, for GET and POST.',
    de: 'Unter diesem Pfad gibt es für diese Methode nichts. Die API liegt unter /graphql, für GET und POST.',
    fr: 'Rien ne correspond à ce chemin et à cette méthode. L’API se trouve sur /graphql, en GET et POST.',
    it: 'Non c’è nulla a questo percorso per questo metodo. L’API è su /graphql, con GET e POST.',
    zh: '此路径不支持该方法。API 位于 /graphql，支持 GET 和 POST。',
  },
  unknownOperation: {
    en: 'Set operationName to the name of one operation in the query.',
    de: 'Setzen Sie operationName auf den Namen einer Operation der Abfrage.',
    fr: 'Indiquez dans operationName le nom d’une opération de la requête.',
    it: 'Indica in operationName il nome di un’operazione della query.',
    zh: '请将 operationName 设为查询中某个操作的名称。',
  },
  subscriptionNeedsStream: {
    en: 'A subscription needs the header "Accept: text/event-stream", or a websocket on this same URL with the graphql-ws protocol.',
    de: 'Eine Subscription braucht den Header "Accept: text/event-stream" oder einen Websocket auf derselben URL, mit dem Protokoll graphql-ws.',
    fr: 'Un abonnement exige l’en-tête "Accept: text/event-stream", ou un websocket à la même URL avec le protocole graphql-ws.',
    it: 'Una sottoscrizione richiede l’intestazione "Accept: text/event-stream", oppure un websocket allo stesso URL con il protocollo graphql-ws.',
    zh: '订阅需要请求头 "Accept: text/event-stream"，或通过同一 URL 上的 websocket 使用 graphql-ws 协议。',
  },
  reservedKey: {
    en: 'The body must be JSON without the key "__proto__", and without "prototype" under "constructor".',
    de: 'Der Inhalt muss JSON ohne den Schlüssel "__proto__" und ohne "prototype" unter "constructor" sein.',
    fr: 'Le corps doit être du JSON sans la clé "__proto__", ni "prototype" sous "constructor".',
    it: 'Il corpo deve essere JSON senza la chiave "__proto__" e senza "prototype" sotto "constructor".',
    zh: '请求体必须是 JSON，且不能含键 "__proto__"，也不能在 "constructor" 下含 "prototype"。',
  },
} satisfies Messages;
