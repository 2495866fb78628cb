import type { Messages } from '../../platform/messages/message.js';

export const changeMessages = {
  cursorExpired: {
    en: 'The change log no longer reaches this cursor. Resync: read the users again, then continue after their changeCursor.',
    de: 'Das Änderungsprotokoll reicht nicht mehr bis zu diesem Cursor. Lesen Sie die Benutzer neu und fahren Sie nach deren changeCursor fort.',
    fr: 'Le journal des modifications ne remonte plus jusqu’à ce curseur. Relisez les utilisateurs, puis reprenez après leur changeCursor.',
    it: 'Il registro delle modifiche non arriva più a questo cursore. Rileggi gli utenti e prosegui dopo il loro changeCursor.',
    zh: '变更日志已不再包含此游标。请重新读取用户，然后从其 changeCursor 之后继续。',
  },
  logIsBeingReplaced: {
    en: 'The database is being restored. Try again in a moment.',
    de: 'Die Datenbank wird gerade wiederhergestellt. Versuchen Sie es gleich noch einmal.',
    fr: 'La base de données est en cours de restauration. Réessayez dans un instant.',
    it: 'Il database è in fase di ripristino. Riprova tra un momento.',
    zh: '数据库正在恢复，请稍后重试。',
  },
  stoppedAtFork: {
    en: 'The database was restored or failed over, so this reader may have had changes that are lost. Resync it, then rewind it.',
    de: 'Die Datenbank wurde wiederhergestellt oder umgeschaltet; dieser Leser hat womöglich verlorene Änderungen erhalten. Gleichen Sie ihn neu ab und setzen Sie ihn dann zurück.',
    fr: 'La base de données a été restaurée ou a basculé : ce lecteur a pu recevoir des modifications perdues. Resynchronisez-le, puis repositionnez-le.',
    it: 'Il database è stato ripristinato o commutato: questo lettore può aver ricevuto modifiche andate perse. Risincronizzalo, poi riposizionalo.',
    zh: '数据库已恢复或发生故障转移，此读取方可能收到过已丢失的变更。请先重新同步，再重置其位置。',
  },
} satisfies Messages;
