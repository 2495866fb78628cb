import type { Catalogue } from './catalogue.js';
import { italianLimits } from './limits.js';

export const italian: Catalogue = {
  // Requests
  signInRequired: 'Accedi, poi invia il token di accesso come "Authorization: Bearer <token>".',
  tokenRejected: 'Il token non è valido, è scaduto o è stato revocato. Rinnova la sessione o accedi di nuovo.',
  permissionRequired: (permission) => `Serve il permesso ${permission}.`,
  loginRequired: 'Serve l’accesso di un utente.',
  unavailable: 'Il database non risponde. Riprova tra poco.',
  refusesWrites: 'Al momento il database non può salvare nulla. Riprova più tardi.',
  tookTooLong: 'Il database ha impiegato troppo tempo. Restringi la richiesta o riprova.',
  internalError: (requestId) => `Si è verificato un errore sul server. ID della richiesta: ${requestId}.`,
  rateLimited: (seconds) => `Troppi tentativi. Riprova tra ${seconds} s.`,
  limits: italianLimits,
  noSuchRoute: 'Non c’è nulla a questo percorso per questo metodo. L’API è su /graphql, con GET e POST.',
  unknownOperation: 'Indica in operationName il nome di un’operazione della query.',
  subscriptionNeedsWebsocket: 'Le sottoscrizioni usano un websocket allo stesso URL, con il protocollo graphql-ws.',

  // Any input
  required: 'È richiesto un valore.',
  emptyList: 'Indica almeno un valore oppure ometti l’elenco.',
  tooMany: (maximum) => `Indica al massimo ${maximum} valori.`,
  notInFuture: 'Scegli un momento futuro.',
  tooLong: (maximum) => `Usa al massimo ${maximum} caratteri.`,
  unusableCharacters: 'I caratteri di controllo e i caratteri Unicode incompleti non sono ammessi.',
  outOfRange: (minimum, maximum) => `Usa un numero intero da ${minimum} a ${maximum}.`,
  malformedId: 'Un ID è un UUID, come 0193e4a2-7c1b-7d3e-9f40-5a6b7c8d9e0f.',
  malformedInstant: 'Usa una data e un’ora reali con Z o uno scostamento, come 2024-01-15T13:00:00Z.',
  unknownTimeZone: 'Usa un fuso orario IANA, come Europe/Zurich.',
  foreignCursor: 'Questo cursore non viene da questo elenco in quest’ordine. Passalo così come è stato ricevuto.',
  tooManyWords: (maximum) => `Usa al massimo ${maximum} parole.`,
  repeatedField: 'Indica ogni campo una sola volta.',
  nullOperand: 'Una condizione non può confrontare con null. Usa isNull oppure omettila.',
  filterTooDeep: (maximum) => `Un filtro può avere al massimo ${maximum} livelli.`,
  filterTooLarge: (conditions, values) =>
    `Un filtro può avere al massimo ${conditions} condizioni e ${values} valori nei suoi elenchi.`,
  notTogetherWith: (other) => `Non può essere usato insieme a ${other}.`,

  // Users
  malformedEmail: 'Usa un indirizzo e-mail, come name@example.com.',
  malformedUsername: 'Usa da 3 a 50 lettere (dalla A alla Z), cifre, punti, trattini bassi o trattini.',
  unknownCountry: 'Usa un codice paese ISO 3166-1 di due lettere, come CH.',
  emailOrUsernameRequired: 'Un utente deve avere un indirizzo e-mail o un nome utente.',
  emailTaken: 'Questo indirizzo e-mail è già in uso.',
  usernameTaken: 'Questo nome utente è già in uso.',
  userNotFound: 'Questo utente non esiste.',
  personalDataTooLong:
    'I tuoi dati sono troppo grandi per questo campo. Scaricali con GET /personal-data, usando lo stesso token.',
  notReleasable:
    'Questo indirizzo è stato confermato, oppure impostato da un amministratore o da un’importazione, e non può essere liberato. Reimposta la password o contatta l’assistenza.',
  idTaken: 'Questo ID è già in uso.',
  sameAs: (other) => `Lo stesso valore compare già in ${other}.`,
  inFuture: 'Questo momento è nel futuro.',
  malformedHttpsUrl: 'Usa un URL https senza nome utente né password.',
  importKeepsAdministrators: 'Un’importazione non disattiva né elimina un amministratore.',
  unknownHash: 'Usa un hash bcrypt o Argon2 completo, oppure un hash PBKDF2 di Django.',
  uncheckableHash: (kind) => `Sembra un hash (${kind}) che Rollcall non sa verificare.`,
  givePlainPassword: 'Se è una password, indicala come plainPassword; in un file, con --map "password=plainPassword".',
  absurdHashCost: 'Il costo di questo hash è fuori dai limiti: la verifica sarebbe troppo lenta o impossibile.',
  versionConflict: (version) => `L’utente è ora alla versione ${version}. Rileggilo e riprova.`,

  // Signing in
  passwordTooShort: (minimum) => `Usa almeno ${minimum} caratteri.`,
  passwordTooCommon: 'Questa password è tra le più comuni. Scegline un’altra.',
  invalidCredentials: 'L’e-mail, il nome utente o la password non sono corretti.',
  invalidRefreshToken: 'Il token di rinnovo non è valido, è scaduto o è già stato usato. Accedi di nuovo.',
  wrongPassword: 'La password non è corretta.',
  sessionNotFound: 'Non hai una sessione con questo ID.',
  signUpClosed: 'Le registrazioni sono chiuse. Chiedi un account a un amministratore.',
  countryNotAllowed: (allowed, found) =>
    `La registrazione è aperta solo in ${allowed}, e sembra che tu sia in ${found}.`,
  countryUnknown: (allowed) =>
    `La registrazione è aperta solo in ${allowed}, e non è stato possibile determinare il tuo paese.`,
  challengeFailed: 'La verifica manca, non è risolta, è scaduta o è già stata usata. Risolvine una nuova.',
  secondFactorRequired: 'Inserisci il codice della tua app di autenticazione o un codice di recupero.',
  wrongCode: 'Il codice è errato o è già stato usato.',
  secondFactorIsOn: 'Un secondo fattore è già attivo. Prima disattivalo.',
  secondFactorIsOff: 'Non è configurato alcun secondo fattore.',

  // Mail
  mailNotSetUp: 'L’invio di e-mail non è configurato su questo server. Il gestore deve impostare SMTP_URL.',
  noEmail: 'Questo account non ha un indirizzo e-mail.',
  invalidMailedToken: 'Il link non è valido, è scaduto o è già stato usato. Chiedine uno nuovo.',
  resetSubject: 'Reimposta la tua password',
  resetText: (link) =>
    `Scegli qui una nuova password:\n\n${link}\n\nIl link vale una sola volta, per un’ora. Se non l’hai richiesto, ignora questo messaggio.\n`,
  probationSubject: 'Questo indirizzo non consente ancora la reimpostazione',
  probationText:
    'Un account è passato a questo indirizzo meno di una settimana fa, perciò non può ancora reimpostare la password. Riprova con l’indirizzo precedente o al termine della settimana.\n',
  verifySubject: 'Conferma il tuo indirizzo e-mail',
  verifyText: (link) =>
    `Conferma che questo indirizzo è tuo:\n\n${link}\n\nIl link vale per un giorno. Se non l’hai richiesto, ignora questo messaggio.\n`,
  releaseText: (link) =>
    `\nSe l’account non è tuo e non hai mai confermato questo indirizzo, toglilo dall’account qui:\n\n${link}\n`,
  emailChangedSubject: 'Il tuo indirizzo e-mail è stato modificato',
  emailChangedText:
    'Il tuo account non usa più questo indirizzo. Se non l’hai cambiato tu, contatta subito l’assistenza.\n',
  undoText: (link) =>
    `Il tuo account non usa più questo indirizzo. Se non l’hai cambiato tu, o hai sbagliato a scrivere quello nuovo, annulla qui la modifica:\n\n${link}\n\nIl link vale una sola volta, per una settimana. Chiude tutte le sessioni e rimuove le password e i secondi fattori impostati nel frattempo.\n`,
  passwordNotice: 'Il tuo account ha una nuova password',
  secondFactorOnNotice: 'Ora un secondo fattore protegge il tuo account',
  secondFactorOffNotice: 'Il secondo fattore del tuo account è stato rimosso',
  recoveryCodesNotice: 'Il tuo secondo fattore ha nuovi codici di recupero',
  noticeText: (what) =>
    `${what}.\n\nSe non l’hai fatto né richiesto tu, reimposta la password e contatta subito l’assistenza.\n`,

  // Access
  notHeld: (permission) => `Questo riguarda il permesso ${permission}, che tu non hai.`,
  lastAdministrator: 'Non resterebbe alcun amministratore. Prima nominane un altro.',
  nameTaken: 'Questo nome è già in uso.',
  malformedPermission: 'Un permesso ha fino a 100 lettere, cifre o _ . : / - senza spazi, come invoices:approve.',
  nearlyBuiltIn: (given, meant) => `${given} non consente nulla in Rollcall stesso. Intendevi ${meant}?`,
  userOrGroup: 'Indica userId oppure groupId.',
  usersNotFound: (ids) => `Non esistono utenti con questi ID: ${ids}.`,
  groupNotFound: 'Questo gruppo non esiste.',
  roleNotFound: 'Questo ruolo non esiste.',
  grantNotFound:
    'Questa assegnazione non esiste. Indica l’utente o il gruppo, e la risorsa, come quando è stata fatta.',
  roleIsBuiltIn: 'Il ruolo di amministratore non può essere modificato né eliminato.',
  apiKeyNotFound: 'Questa chiave API non esiste.',

  // Changes
  cursorExpired:
    'Il registro delle modifiche non arriva più a questo cursore. Rileggi gli utenti e prosegui dopo il loro changeCursor.',

  // Webhooks
  malformedUrl: 'Usa un URL http o https senza nome utente né password.',
  privateTarget:
    'Questo indirizzo è privato, di loopback o link-local. L’impostazione WEBHOOK_ALLOW_PRIVATE lo consente.',
  webhookNotFound: 'Questo webhook non esiste.',
  webhookIsDeclared: 'Questo webhook dipende dalle impostazioni WEBHOOK_URLS e WEBHOOK_SECRET. Modificalo lì.',
  tooManyWebhooks: (maximum) => `Possono esserci al massimo ${maximum} webhook. Prima eliminane uno.`,

  // Images
  notAnImage: 'Questa non è un’immagine JPEG, PNG, WebP, GIF o AVIF.',
  unsupportedImage: (format) => `Le immagini ${format} non sono supportate. Convertila in JPEG o PNG.`,
  damagedImage: 'L’immagine è danneggiata o incompleta.',
  imageTooLarge: (megabytes) => `Un’immagine può avere al massimo ${megabytes} MB.`,
  tooManyPixels: (megapixels) =>
    `Un’immagine può avere al massimo ${megapixels} megapixel, contando tutti i fotogrammi.`,
  quotaExceeded: (megabytes) => `Le tue immagini possono occupare in tutto ${megabytes} MB. Prima rimuovine alcune.`,
  brokenUpload: 'Invia esattamente un file completo, come corpo o in un modulo multipart.',
  unknownImageSize: 'La dimensione è full oppure thumbnail.',
  fileNotFound: 'Questo file non esiste.',
  uploadNotFound: 'Non hai caricato alcun file con questo ID.',

  // The app
  foodNotFound: 'Questo piatto non esiste.',
  tooManyFoods: (maximum) => `Puoi avere al massimo ${maximum} piatti. Eliminane prima uno.`,
  directoryIsOff: 'L’elenco pubblico è disattivato. L’impostazione PUBLIC_DIRECTORY lo apre.',
  tooLargeToPrice: 'Questo valore è troppo grande per calcolare un prezzo.',
  tooManyQuotes: (maximum) => `Puoi avere al massimo ${maximum} preventivi. Eliminane prima uno.`,
  quoteNotFound: 'Non hai questo preventivo.',
};
