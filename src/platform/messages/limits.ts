export const englishLimits = {
  bodyBytes: (maximum: number): string => `A request may have at most ${maximum} bytes.`,
  tokens: (maximum: number): string => `A query may have at most ${maximum} tokens. Pass large inputs as variables.`,
  depth: (maximum: number): string => `A query may nest at most ${maximum} levels deep.`,
  aliases: (maximum: number): string => `A query may have at most ${maximum} aliases.`,
  fields: (maximum: number): string => `A query may select at most ${maximum} fields, with its fragments spread out.`,
  repeatsOfField: (maximum: number): string => `A query may select the same field at most ${maximum} times.`,
  variableDepth: (maximum: number): string => `Variables may nest at most ${maximum} levels deep.`,
  operationsPerSocket: (maximum: number): string => `A socket may run at most ${maximum} operations at once.`,
  lines: (maximum: number): string => `A query may have at most ${maximum} lines.`,
  nameLength: (maximum: number): string => `A name may have at most ${maximum} characters.`,
  fieldsOfDocument: (maximum: number): string =>
    `The operations and fragments of a query may select at most ${maximum} fields together.`,
  values: (maximum: number): string =>
    `Variables and arguments may hold at most ${maximum} values, counted each time they are used.`,
  cost: (maximum: number): string =>
    `With full pages, the operation would cost over ${maximum}. Ask for smaller pages or fewer costly fields.`,
  introspection: (maximum: number): string => `Introspection may ask for at most ${maximum} times the whole schema.`,
  answerBytes: (maximum: number): string => `An answer may have at most ${maximum} bytes.`,
  errors: (maximum: number): string => `An answer lists at most ${maximum} errors, and there were more.`,
  subscriptionBytes: (maximum: number): string =>
    `The subscriptions of one caller may take at most ${maximum} bytes of memory.`,
  mutationHasRun: 'The mutation has run, so do not send it again.',
};

export const germanLimits: typeof englishLimits = {
  bodyBytes: (maximum) => `Eine Anfrage darf höchstens ${maximum} Bytes haben.`,
  tokens: (maximum) =>
    `Eine Abfrage darf höchstens ${maximum} Tokens haben. Übergeben Sie grosse Eingaben als Variablen.`,
  depth: (maximum) => `Eine Abfrage darf höchstens ${maximum} Ebenen tief sein.`,
  aliases: (maximum) => `Eine Abfrage darf höchstens ${maximum} Aliasse haben.`,
  fields: (maximum) => `Eine Abfrage darf samt Fragmenten höchstens ${maximum} Felder auswählen.`,
  repeatsOfField: (maximum) => `Eine Abfrage darf dasselbe Feld höchstens ${maximum}-mal auswählen.`,
  variableDepth: (maximum) => `Variablen dürfen höchstens ${maximum} Ebenen tief sein.`,
  operationsPerSocket: (maximum) => `Ein Socket darf höchstens ${maximum} Operationen zugleich ausführen.`,
  lines: (maximum) => `Eine Abfrage darf höchstens ${maximum} Zeilen haben.`,
  nameLength: (maximum) => `Ein Name darf höchstens ${maximum} Zeichen haben.`,
  fieldsOfDocument: (maximum) =>
    `Die Operationen und Fragmente einer Abfrage dürfen zusammen höchstens ${maximum} Felder auswählen.`,
  values: (maximum) =>
    `Variablen und Argumente dürfen höchstens ${maximum} Werte enthalten, wobei jede Verwendung zählt.`,
  cost: (maximum) =>
    `Bei vollen Seiten würde die Operation über ${maximum} kosten. Fordern Sie kleinere Seiten oder weniger teure Felder an.`,
  introspection: (maximum) => `Die Introspektion darf höchstens das ${maximum}-Fache des ganzen Schemas abfragen.`,
  answerBytes: (maximum) => `Eine Antwort darf höchstens ${maximum} Bytes haben.`,
  errors: (maximum) => `Eine Antwort nennt höchstens ${maximum} Fehler, und es gab mehr.`,
  subscriptionBytes: (maximum) =>
    `Die Subscriptions eines Aufrufers dürfen höchstens ${maximum} Bytes Speicher belegen.`,
  mutationHasRun: 'Die Mutation wurde ausgeführt. Senden Sie sie nicht erneut.',
};

export const frenchLimits: typeof englishLimits = {
  bodyBytes: (maximum) => `Une requête ne peut pas dépasser ${maximum} octets.`,
  tokens: (maximum) => `Une requête ne peut pas dépasser ${maximum} lexèmes. Passez les grandes entrées en variables.`,
  depth: (maximum) => `Une requête ne peut pas dépasser ${maximum} niveaux.`,
  aliases: (maximum) => `Une requête ne peut pas dépasser ${maximum} alias.`,
  fields: (maximum) => `Une requête ne peut pas sélectionner plus de ${maximum} champs, fragments compris.`,
  repeatsOfField: (maximum) => `Une requête ne peut pas sélectionner le même champ plus de ${maximum} fois.`,
  variableDepth: (maximum) => `Les variables ne peuvent pas dépasser ${maximum} niveaux.`,
  operationsPerSocket: (maximum) => `Un socket ne peut pas exécuter plus de ${maximum} opérations à la fois.`,
  lines: (maximum) => `Une requête ne peut pas dépasser ${maximum} lignes.`,
  nameLength: (maximum) => `Un nom ne peut pas dépasser ${maximum} caractères.`,
  fieldsOfDocument: (maximum) =>
    `Les opérations et fragments d’une requête ne peuvent pas sélectionner plus de ${maximum} champs au total.`,
  values: (maximum) =>
    `Les variables et arguments ne peuvent pas contenir plus de ${maximum} valeurs, comptées à chaque utilisation.`,
  cost: (maximum) =>
    `Avec des pages pleines, le coût de l’opération dépasserait ${maximum}. Demandez des pages plus petites ou moins de champs coûteux.`,
  introspection: (maximum) => `L’introspection ne peut pas demander plus de ${maximum} fois le schéma entier.`,
  answerBytes: (maximum) => `Une réponse ne peut pas dépasser ${maximum} octets.`,
  errors: (maximum) => `Une réponse indique au plus ${maximum} erreurs, et il y en a eu davantage.`,
  subscriptionBytes: (maximum) =>
    `Les abonnements d’un appelant ne peuvent pas occuper plus de ${maximum} octets de mémoire.`,
  mutationHasRun: 'La mutation a été exécutée. Ne la renvoyez pas.',
};

export const italianLimits: typeof englishLimits = {
  bodyBytes: (maximum) => `Una richiesta può avere al massimo ${maximum} byte.`,
  tokens: (maximum) => `Una query può avere al massimo ${maximum} token. Passa gli input grandi come variabili.`,
  depth: (maximum) => `Una query può avere al massimo ${maximum} livelli.`,
  aliases: (maximum) => `Una query può avere al massimo ${maximum} alias.`,
  fields: (maximum) => `Una query può selezionare al massimo ${maximum} campi, frammenti compresi.`,
  repeatsOfField: (maximum) => `Una query può selezionare lo stesso campo al massimo ${maximum} volte.`,
  variableDepth: (maximum) => `Le variabili possono avere al massimo ${maximum} livelli.`,
  operationsPerSocket: (maximum) => `Un socket può eseguire al massimo ${maximum} operazioni alla volta.`,
  lines: (maximum) => `Una query può avere al massimo ${maximum} righe.`,
  nameLength: (maximum) => `Un nome può avere al massimo ${maximum} caratteri.`,
  fieldsOfDocument: (maximum) =>
    `Le operazioni e i frammenti di una query possono selezionare in tutto al massimo ${maximum} campi.`,
  values: (maximum) => `Variabili e argomenti possono contenere al massimo ${maximum} valori, contati a ogni utilizzo.`,
  cost: (maximum) =>
    `Con pagine piene il costo dell’operazione supererebbe ${maximum}. Chiedi pagine più piccole o meno campi costosi.`,
  introspection: (maximum) => `L’introspezione può chiedere al massimo ${maximum} volte l’intero schema.`,
  answerBytes: (maximum) => `Una risposta può avere al massimo ${maximum} byte.`,
  errors: (maximum) => `Una risposta elenca al massimo ${maximum} errori, e ce ne sono stati di più.`,
  subscriptionBytes: (maximum) =>
    `Le sottoscrizioni di un chiamante possono occupare al massimo ${maximum} byte di memoria.`,
  mutationHasRun: 'La mutazione è stata eseguita. Non inviarla di nuovo.',
};

export const chineseLimits: typeof englishLimits = {
  bodyBytes: (maximum) => `请求最多为 ${maximum} 字节。`,
  tokens: (maximum) => `查询最多包含 ${maximum} 个词法单元。较大的输入请通过变量传递。`,
  depth: (maximum) => `查询最多嵌套 ${maximum} 层。`,
  aliases: (maximum) => `查询最多包含 ${maximum} 个别名。`,
  fields: (maximum) => `展开片段后，查询最多选择 ${maximum} 个字段。`,
  repeatsOfField: (maximum) => `查询中同一字段最多选择 ${maximum} 次。`,
  variableDepth: (maximum) => `变量最多嵌套 ${maximum} 层。`,
  operationsPerSocket: (maximum) => `每个连接最多同时执行 ${maximum} 个操作。`,
  lines: (maximum) => `查询最多包含 ${maximum} 行。`,
  nameLength: (maximum) => `名称最多包含 ${maximum} 个字符。`,
  fieldsOfDocument: (maximum) => `查询中的所有操作和片段合计最多选择 ${maximum} 个字段。`,
  values: (maximum) => `变量和参数最多包含 ${maximum} 个值，每次使用都会计入。`,
  cost: (maximum) => `若每页都填满，操作的开销将超过 ${maximum}。请减小每页的数量或减少高开销字段。`,
  introspection: (maximum) => `内省查询的内容最多为完整模式的 ${maximum} 倍。`,
  answerBytes: (maximum) => `响应最多为 ${maximum} 字节。`,
  errors: (maximum) => `响应最多列出 ${maximum} 个错误，实际错误更多。`,
  subscriptionBytes: (maximum) => `同一调用方的订阅最多占用 ${maximum} 字节内存。`,
  mutationHasRun: '变更已执行，请勿重复发送。',
};
