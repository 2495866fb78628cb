import type { Message, Messages } from '../../platform/messages/message.js';

export const eventStreamMessages = {
  tooManyConnections: (maximum: number): Message => ({
    en: `A caller may have at most ${maximum} websockets and event streams together. Close one, then try again.`,
    de: `Ein Aufrufer darf zusammen höchstens ${maximum} Websockets und Event-Streams haben. Schliessen Sie eine Verbindung und versuchen Sie es erneut.`,
    fr: `Un appelant ne peut pas avoir plus de ${maximum} websockets et flux d’événements au total. Fermez-en un, puis réessayez.`,
    it: `Un chiamante può avere in tutto al massimo ${maximum} websocket e flussi di eventi. Chiudine uno e riprova.`,
    zh: `同一调用方的 websocket 和事件流合计最多为 ${maximum} 个。请关闭一个后重试。`,
  }),
  noSingleConnection: {
    en: 'The single-connection mode of graphql-sse is not supported. Send each operation as a GET or POST of its own, with singleConnection: false.',
    de: 'Der Single-Connection-Modus von graphql-sse wird nicht unterstützt. Senden Sie jede Operation als eigenes GET oder POST, mit singleConnection: false.',
    fr: 'Le mode à connexion unique de graphql-sse n’est pas pris en charge. Envoyez chaque opération dans son propre GET ou POST, avec singleConnection: false.',
    it: 'La modalità a connessione singola di graphql-sse non è supportata. Invia ogni operazione con un proprio GET o POST, con singleConnection: false.',
    zh: '不支持 graphql-sse 的单连接模式。请设置 singleConnection: false，并为每个操作单独发送 GET 或 POST 请求。',
  },
} satisfies Messages;
