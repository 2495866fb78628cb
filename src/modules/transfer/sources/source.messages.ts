import type { Message, Messages } from '../../../platform/messages/message.js';

export const sourceMessages = {
  found: (product: string): Message => ({
    en: `The file is read as an export of ${product}. --from names another source.`,
    de: `Die Datei wird als Export von ${product} gelesen. --from wählt eine andere Quelle.`,
    fr: `Le fichier est lu comme un export de ${product}. --from indique une autre source.`,
    it: `Il file viene letto come esportazione di ${product}. --from indica un’altra origine.`,
    zh: `文件按 ${product} 的导出格式读取。可用 --from 指定其他来源。`,
  }),
  unknown: (names: string): Message => ({
    en: `--from takes one of: ${names}.`,
    de: `--from erwartet eines von: ${names}.`,
    fr: `--from attend l’une de ces valeurs : ${names}.`,
    it: `--from richiede uno tra: ${names}.`,
    zh: `--from 需要以下之一：${names}。`,
  }),
  notTaken: (flag: string, source: string): Message => ({
    en: `${flag} is only for --from ${source}.`,
    de: `${flag} gilt nur für --from ${source}.`,
    fr: `${flag} ne vaut que pour --from ${source}.`,
    it: `${flag} vale solo per --from ${source}.`,
    zh: `${flag} 仅适用于 --from ${source}。`,
  }),
  noSecondFactors: (product: string): Message => ({
    en: `${product} does not export second factors, nor always who has one. Such users can log in without one until they set it up again.`,
    de: `${product} exportiert keine zweiten Faktoren und nicht immer, wer einen hat. Diese Benutzer können sich ohne anmelden, bis sie ihn neu einrichten.`,
    fr: `${product} n’exporte pas les seconds facteurs, ni toujours qui en a un. Ces utilisateurs peuvent se connecter sans, jusqu’à ce qu’ils le reconfigurent.`,
    it: `${product} non esporta i secondi fattori, né sempre chi ne ha uno. Questi utenti possono accedere senza finché non lo reimpostano.`,
    zh: `${product} 不导出第二因素，也不一定说明谁启用了它。重新设置之前，这些用户无需第二因素即可登录。`,
  }),
  noStatus: (product: string): Message => ({
    en: `${product} does not export who is banned or locked. Deactivate them after the import.`,
    de: `${product} exportiert nicht, wer gesperrt ist. Deaktivieren Sie diese Benutzer nach dem Import.`,
    fr: `${product} n’exporte pas qui est banni ou bloqué. Désactivez ces utilisateurs après l’import.`,
    it: `${product} non esporta chi è bandito o bloccato. Disattivali dopo l’importazione.`,
    zh: `${product} 不导出封禁或锁定状态。请在导入后停用这些用户。`,
  }),
  needsHashConfig: {
    en: 'Firebase’s passwords need the project’s parameters. Save them from its console, and give that file with --hash-config. To leave the passwords out, use --map "passwordHash=ignore".',
    de: 'Die Passwörter von Firebase brauchen die Parameter des Projekts. Speichern Sie diese aus seiner Konsole und geben Sie die Datei mit --hash-config an. Ohne Passwörter: --map "passwordHash=ignore".',
    fr: 'Les mots de passe de Firebase exigent les paramètres du projet. Enregistrez-les depuis sa console, et donnez ce fichier avec --hash-config. Pour les écarter : --map "passwordHash=ignore".',
    it: 'Le password di Firebase richiedono i parametri del progetto. Salvali dalla sua console e indica il file con --hash-config. Per escluderle: --map "passwordHash=ignore".',
    zh: 'Firebase 的密码需要项目的哈希参数。请从其控制台保存，并通过 --hash-config 提供该文件。如不导入密码，请用 --map "passwordHash=ignore"。',
  },
  badHashConfig: {
    en: '--hash-config takes the text that Firebase’s console shows, with the algorithm SCRYPT, base64_signer_key, rounds and mem_cost.',
    de: '--hash-config erwartet den Text aus der Konsole von Firebase, mit dem Algorithmus SCRYPT, base64_signer_key, rounds und mem_cost.',
    fr: '--hash-config attend le texte affiché par la console de Firebase, avec l’algorithme SCRYPT, base64_signer_key, rounds et mem_cost.',
    it: '--hash-config richiede il testo mostrato dalla console di Firebase, con l’algoritmo SCRYPT, base64_signer_key, rounds e mem_cost.',
    zh: '--hash-config 需要 Firebase 控制台显示的文本，其中包含算法 SCRYPT、base64_signer_key、rounds 和 mem_cost。',
  },
  badAccounts: (line: number): Message => ({
    en: `Line ${line} of --accounts is no row of better-auth’s account table, which has userId and providerId.`,
    de: `Zeile ${line} von --accounts ist keine Zeile der Tabelle account von better-auth, die userId und providerId hat.`,
    fr: `La ligne ${line} de --accounts n’est pas une ligne de la table account de better-auth, qui a userId et providerId.`,
    it: `La riga ${line} di --accounts non è una riga della tabella account di better-auth, che ha userId e providerId.`,
    zh: `--accounts 的第 ${line} 行不是 better-auth 的 account 表（含 userId 和 providerId）的数据。`,
  }),
} satisfies Messages;
