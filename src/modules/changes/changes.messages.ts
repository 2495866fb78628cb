import type { Messages } from '../../platform/messages/message.js';

export const changeMessages = {
  cursorExpired: {
    en: 'The change log no longer reaches this cursor. Resync: read the users again, then continue after their changeCursor.',
    de: 'Das Änderungsprotokoll reicht nicht mehr bis zu diesem Cursor. Lesen Sie die Benutzer neu und fahren Sie nach deren changeCursor fort.',
    fr: 'Le journal des modifications ne remonte plus jusqu’à ce curseur. Relisez les utilisateurs, puis reprenez après leur changeCursor.',
    it: 'Il registro delle modifiche non arriva più a questo cursore. Rileggi gli utenti e prosegui dopo il loro changeCursor.',
    zh: '变更日志已不再包含此游标。请重新读取用户，然后从其 changeCursor 之后继续。',
  },
} satisfies Messages;
