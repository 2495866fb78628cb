import type { Message, Messages } from '../../platform/messages/message.js';

export const metadataMessages = {
  notAnObject: {
    en: 'Use a JSON object, such as {"theme": "dark"}.',
    de: 'Verwenden Sie ein JSON-Objekt, zum Beispiel {"theme": "dark"}.',
    fr: 'Utilisez un objet JSON, par exemple {"theme": "dark"}.',
    it: 'Usa un oggetto JSON, ad esempio {"theme": "dark"}.',
    zh: '请使用 JSON 对象，例如 {"theme": "dark"}。',
  },
  tooLarge: (maximum: number): Message => ({
    en: `The metadata may take at most ${maximum} bytes as JSON.`,
    de: `Die Metadaten dürfen als JSON höchstens ${maximum} Bytes umfassen.`,
    fr: `Les métadonnées peuvent occuper au plus ${maximum} octets en JSON.`,
    it: `I metadati possono occupare al massimo ${maximum} byte in JSON.`,
    zh: `元数据的 JSON 最多为 ${maximum} 字节。`,
  }),
  tooDeep: (maximum: number): Message => ({
    en: `The metadata may nest at most ${maximum} levels deep.`,
    de: `Die Metadaten dürfen höchstens ${maximum} Ebenen tief verschachtelt sein.`,
    fr: `Les métadonnées peuvent avoir au plus ${maximum} niveaux.`,
    it: `I metadati possono avere al massimo ${maximum} livelli.`,
    zh: `元数据最多可嵌套 ${maximum} 层。`,
  }),
  tooManyValues: (maximum: number): Message => ({
    en: `The metadata may hold at most ${maximum} values, on all levels together.`,
    de: `Die Metadaten dürfen auf allen Ebenen zusammen höchstens ${maximum} Werte enthalten.`,
    fr: `Les métadonnées peuvent contenir au plus ${maximum} valeurs, tous niveaux confondus.`,
    it: `I metadati possono contenere al massimo ${maximum} valori, contando tutti i livelli.`,
    zh: `元数据各层合计最多可包含 ${maximum} 个值。`,
  }),
  unusableText: {
    en: 'The character NUL and incomplete Unicode characters are not allowed.',
    de: 'Das Zeichen NUL und unvollständige Unicode-Zeichen sind nicht erlaubt.',
    fr: 'Le caractère NUL et les caractères Unicode incomplets ne sont pas autorisés.',
    it: 'Il carattere NUL e i caratteri Unicode incompleti non sono ammessi.',
    zh: '不允许使用 NUL 字符和不完整的 Unicode 字符。',
  },
  numberOutOfRange: {
    en: 'A number is too large or too close to zero to be stored exactly. Send it as text.',
    de: 'Eine Zahl ist zu gross oder zu nahe bei null, um genau gespeichert zu werden. Senden Sie sie als Text.',
    fr: 'Un nombre est trop grand ou trop proche de zéro pour être enregistré exactement. Envoyez-le sous forme de texte.',
    it: 'Un numero è troppo grande o troppo vicino a zero per essere salvato con esattezza. Invialo come testo.',
    zh: '某个数字过大或过于接近零，无法精确保存。请以文本形式发送。',
  },
  reservedKey: {
    en: 'The key __proto__ is not allowed.',
    de: 'Der Schlüssel __proto__ ist nicht erlaubt.',
    fr: 'La clé __proto__ n’est pas autorisée.',
    it: 'La chiave __proto__ non è ammessa.',
    zh: '不允许使用键 __proto__。',
  },
} satisfies Messages;
