import type { Message, Messages } from '../../../platform/messages/message.js';

/** What is wrong with a value in a file, or was assumed about it. */
export const cellMessages = {
  ambiguousDate: (text: string): Message => ({
    en: `${text} could have the day or the month first. Settle it with --date-order dmy or --date-order mdy.`,
    de: `Bei ${text} kann der Tag oder der Monat zuerst stehen. Legen Sie es mit --date-order dmy oder --date-order mdy fest.`,
    fr: `Dans ${text}, le jour ou le mois peut venir en premier. Tranchez avec --date-order dmy ou --date-order mdy.`,
    it: `In ${text} può venire prima il giorno o il mese. Stabiliscilo con --date-order dmy o --date-order mdy.`,
    zh: `${text} 可能日在前，也可能月在前。请用 --date-order dmy 或 --date-order mdy 指明。`,
  }),
  notADate: (text: string): Message => ({
    en: `Cannot read ${text} as a date. Use a form such as 2024-01-15T13:00:00Z.`,
    de: `${text} ist nicht als Datum lesbar. Verwenden Sie eine Form wie 2024-01-15T13:00:00Z.`,
    fr: `Impossible de lire ${text} comme une date. Utilisez une forme comme 2024-01-15T13:00:00Z.`,
    it: `Impossibile leggere ${text} come data. Usa una forma come 2024-01-15T13:00:00Z.`,
    zh: `无法将 ${text} 读作日期。请使用 2024-01-15T13:00:00Z 这样的格式。`,
  }),
  shortYear: {
    en: 'A two-digit year is read as the latest such year that is not in the future.',
    de: 'Ein zweistelliges Jahr gilt als das letzte solche Jahr, das nicht in der Zukunft liegt.',
    fr: 'Une année à deux chiffres est lue comme la plus récente qui ne soit pas dans le futur.',
    it: 'Un anno a due cifre viene letto come il più recente che non sia nel futuro.',
    zh: '两位数的年份按不晚于今年的最近年份读取。',
  },
  readAsUtc: {
    en: 'A time without an offset is read as UTC. --time-zone names another zone.',
    de: 'Eine Zeit ohne Versatz wird als UTC gelesen. --time-zone wählt eine andere Zone.',
    fr: 'Une heure sans décalage est lue en UTC. --time-zone indique un autre fuseau.',
    it: 'Un orario senza scostamento viene letto come UTC. --time-zone indica un altro fuso.',
    zh: '不带时区偏移的时间按 UTC 读取。可用 --time-zone 指定其他时区。',
  },
  notYesOrNo: (text: string): Message => ({
    en: `Cannot read ${text}. Use true or false, yes or no, active or inactive.`,
    de: `${text} ist nicht lesbar. Verwenden Sie true oder false, ja oder nein, active oder inactive.`,
    fr: `Impossible de lire ${text}. Utilisez true ou false, oui ou non, active ou inactive.`,
    it: `Impossibile leggere ${text}. Usa true o false, sì o no, active o inactive.`,
    zh: `无法读取 ${text}。请使用 true 或 false、yes 或 no、active 或 inactive。`,
  }),
  roundedPhone: {
    en: 'A spreadsheet has rounded this as a number. Format the column as text, and export it again.',
    de: 'Eine Tabellenkalkulation hat dies als Zahl gerundet. Formatieren Sie die Spalte als Text und exportieren Sie erneut.',
    fr: 'Un tableur a arrondi cette valeur comme un nombre. Formatez la colonne en texte et exportez à nouveau.',
    it: 'Un foglio di calcolo lo ha arrotondato come numero. Formatta la colonna come testo ed esporta di nuovo.',
    zh: '电子表格已将其作为数字舍入。请将该列设为文本格式后重新导出。',
  },
  columnsDiffer: (first: string, second: string): Message => ({
    en: `The columns "${first}" and "${second}" differ. Choose one: --map "${second}=ignore".`,
    de: `Die Spalten "${first}" und "${second}" weichen ab. Wählen Sie eine: --map "${second}=ignore".`,
    fr: `Les colonnes "${first}" et "${second}" diffèrent. Choisissez-en une : --map "${second}=ignore".`,
    it: `Le colonne "${first}" e "${second}" differiscono. Scegline una: --map "${second}=ignore".`,
    zh: `列 "${first}" 与 "${second}" 不一致。请选择其一：--map "${second}=ignore"。`,
  }),
  mayNotChange: {
    en: 'This is a stored user who holds a permission that you lack.',
    de: 'Das ist ein vorhandener Benutzer mit einer Berechtigung, die Ihnen fehlt.',
    fr: 'C’est un utilisateur existant qui détient une permission que vous n’avez pas.',
    it: 'È un utente esistente che ha un permesso che tu non hai.',
    zh: '这是一位已有用户，其拥有您所没有的权限。',
  },
  stateIsStatus: {
    en: 'The column that was read as a region holds a status. Name it: --map "state=status".',
    de: 'Die als Region gelesene Spalte enthält einen Status. Ordnen Sie sie zu: --map "state=status".',
    fr: 'La colonne lue comme une région contient un état. Désignez-la : --map "state=status".',
    it: 'La colonna letta come regione contiene uno stato. Indicala: --map "state=status".',
    zh: '被读作地区的列里是状态值。请指定：--map "state=status"。',
  },
  mayNotLink: {
    en: 'Only an administrator can give a stored user a linked identity.',
    de: 'Nur ein Administrator kann einem vorhandenen Benutzer eine verknüpfte Identität geben.',
    fr: 'Seul un administrateur peut lier une identité à un utilisateur existant.',
    it: 'Solo un amministratore può collegare un’identità a un utente esistente.',
    zh: '只有管理员才能为已有用户关联身份。',
  },
} satisfies Messages;
