export const englishLimits = {
  bodyBytes: (maximum: number): string => `A request may have at most ${maximum} bytes.`,
  tokens: (maximum: number): string => `A query may have at most ${maximum} tokens. Pass large inputs as variables.`,
  depth: (maximum: number): string => `A query may nest at most ${maximum} levels deep.`,
  aliases: (maximum: number): string => `A query may have at most ${maximum} aliases.`,
  fields: (maximum: number): string => `A query may select at most ${maximum} fields, with its fragments spread out.`,
  repeatsOfField: (maximum: number): string => `A query may select the same field at most ${maximum} times.`,
  variableDepth: (maximum: number): string => `Variables may nest at most ${maximum} levels deep.`,
  cost: (maximum: number): string =>
    `With full pages, the answer would have over ${maximum} fields. Ask for smaller pages.`,
  operationsPerSocket: (maximum: number): string => `A socket may run at most ${maximum} operations at once.`,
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
  cost: (maximum) => `Bei vollen Seiten hätte die Antwort über ${maximum} Felder. Fordern Sie kleinere Seiten an.`,
  operationsPerSocket: (maximum) => `Ein Socket darf höchstens ${maximum} Operationen zugleich ausführen.`,
};

export const frenchLimits: typeof englishLimits = {
  bodyBytes: (maximum) => `Une requête ne peut pas dépasser ${maximum} octets.`,
  tokens: (maximum) => `Une requête ne peut pas dépasser ${maximum} lexèmes. Passez les grandes entrées en variables.`,
  depth: (maximum) => `Une requête ne peut pas dépasser ${maximum} niveaux.`,
  aliases: (maximum) => `Une requête ne peut pas dépasser ${maximum} alias.`,
  fields: (maximum) => `Une requête ne peut pas sélectionner plus de ${maximum} champs, fragments compris.`,
  repeatsOfField: (maximum) => `Une requête ne peut pas sélectionner le même champ plus de ${maximum} fois.`,
  variableDepth: (maximum) => `Les variables ne peuvent pas dépasser ${maximum} niveaux.`,
  cost: (maximum) =>
    `Avec des pages pleines, la réponse dépasserait ${maximum} champs. Demandez des pages plus petites.`,
  operationsPerSocket: (maximum) => `Un socket ne peut pas exécuter plus de ${maximum} opérations à la fois.`,
};

export const italianLimits: typeof englishLimits = {
  bodyBytes: (maximum) => `Una richiesta può avere al massimo ${maximum} byte.`,
  tokens: (maximum) => `Una query può avere al massimo ${maximum} token. Passa gli input grandi come variabili.`,
  depth: (maximum) => `Una query può avere al massimo ${maximum} livelli.`,
  aliases: (maximum) => `Una query può avere al massimo ${maximum} alias.`,
  fields: (maximum) => `Una query può selezionare al massimo ${maximum} campi, frammenti compresi.`,
  repeatsOfField: (maximum) => `Una query può selezionare lo stesso campo al massimo ${maximum} volte.`,
  variableDepth: (maximum) => `Le variabili possono avere al massimo ${maximum} livelli.`,
  cost: (maximum) => `Con pagine piene la risposta supererebbe ${maximum} campi. Chiedi pagine più piccole.`,
  operationsPerSocket: (maximum) => `Un socket può eseguire al massimo ${maximum} operazioni alla volta.`,
};

export const chineseLimits: typeof englishLimits = {
  bodyBytes: (maximum) => `请求最多为 ${maximum} 字节。`,
  tokens: (maximum) => `查询最多包含 ${maximum} 个词法单元。较大的输入请通过变量传递。`,
  depth: (maximum) => `查询最多嵌套 ${maximum} 层。`,
  aliases: (maximum) => `查询最多包含 ${maximum} 个别名。`,
  fields: (maximum) => `展开片段后，查询最多选择 ${maximum} 个字段。`,
  repeatsOfField: (maximum) => `查询中同一字段最多选择 ${maximum} 次。`,
  variableDepth: (maximum) => `变量最多嵌套 ${maximum} 层。`,
  cost: (maximum) => `若每页都填满，响应将超过 ${maximum} 个字段。请减小每页的数量。`,
  operationsPerSocket: (maximum) => `每个连接最多同时执行 ${maximum} 个操作。`,
};
