import type { Catalogue } from './catalogue.js';
import { germanLimits } from './limits.js';

export const german: Catalogue = {
  // Requests
  signInRequired: 'Melden Sie sich an und senden Sie das Zugriffstoken als "Authorization: Bearer <token>".',
  tokenRejected:
    'Das Token ist ungültig, abgelaufen oder widerrufen. Erneuern Sie die Sitzung oder melden Sie sich neu an.',
  permissionRequired: (permission) => `Dafür ist die Berechtigung ${permission} nötig.`,
  loginRequired: 'Dafür ist die Anmeldung eines Benutzers nötig.',
  unavailable: 'Die Datenbank antwortet nicht. Versuchen Sie es gleich noch einmal.',
  refusesWrites: 'Die Datenbank kann gerade nichts speichern. Versuchen Sie es später erneut.',
  tookTooLong: 'Die Datenbank hat zu lange gebraucht. Grenzen Sie die Anfrage ein oder versuchen Sie es erneut.',
  internalError: (requestId) => `Auf dem Server ist ein Fehler aufgetreten. Anfrage-ID: ${requestId}.`,
  rateLimited: (seconds) => `Zu viele Versuche. Versuchen Sie es in ${seconds} s erneut.`,
  limits: germanLimits,
  noSuchRoute: 'Unter diesem Pfad gibt es für diese Methode nichts. Die API liegt unter /graphql, für GET und POST.',
  unknownOperation: 'Setzen Sie operationName auf den Namen einer Operation der Abfrage.',
  subscriptionNeedsWebsocket:
    'Subscriptions laufen über einen Websocket auf derselben URL, mit dem Protokoll graphql-ws.',

  // Any input
  required: 'Ein Wert ist erforderlich.',
  emptyList: 'Geben Sie mindestens einen Wert an oder lassen Sie die Liste weg.',
  tooMany: (maximum) => `Geben Sie höchstens ${maximum} Werte an.`,
  notInFuture: 'Wählen Sie einen Zeitpunkt in der Zukunft.',
  tooLong: (maximum) => `Verwenden Sie höchstens ${maximum} Zeichen.`,
  unusableCharacters: 'Steuerzeichen und unvollständige Unicode-Zeichen sind nicht erlaubt.',
  outOfRange: (minimum, maximum) => `Verwenden Sie eine ganze Zahl von ${minimum} bis ${maximum}.`,
  malformedId: 'Eine ID ist eine UUID, etwa 0193e4a2-7c1b-7d3e-9f40-5a6b7c8d9e0f.',
  malformedInstant: 'Verwenden Sie ein gültiges Datum mit Uhrzeit und Z oder Versatz, etwa 2024-01-15T13:00:00Z.',
  unknownTimeZone: 'Verwenden Sie eine IANA-Zeitzone, etwa Europe/Zurich.',
  foreignCursor: 'Dieser Cursor stammt nicht aus dieser Liste in dieser Reihenfolge. Übergeben Sie ihn unverändert.',
  tooManyWords: (maximum) => `Verwenden Sie höchstens ${maximum} Wörter.`,
  repeatedField: 'Nennen Sie jedes Feld nur einmal.',
  nullOperand: 'Eine Bedingung kann nicht mit null vergleichen. Verwenden Sie isNull oder lassen Sie sie weg.',
  filterTooDeep: (maximum) => `Ein Filter darf höchstens ${maximum} Ebenen tief sein.`,
  filterTooLarge: (conditions, values) =>
    `Ein Filter darf höchstens ${conditions} Bedingungen und in seinen Listen ${values} Werte haben.`,
  notTogetherWith: (other) => `Dies kann nicht zusammen mit ${other} verwendet werden.`,

  // Users
  malformedEmail: 'Verwenden Sie eine E-Mail-Adresse, etwa name@example.com.',
  malformedUsername: 'Verwenden Sie 3 bis 50 Buchstaben (A bis Z), Ziffern, Punkte, Unter- oder Bindestriche.',
  unknownCountry: 'Verwenden Sie einen zweistelligen Ländercode nach ISO 3166-1, etwa CH.',
  emailOrUsernameRequired: 'Ein Benutzer braucht eine E-Mail-Adresse oder einen Benutzernamen.',
  emailTaken: 'Diese E-Mail-Adresse ist bereits vergeben.',
  usernameTaken: 'Dieser Benutzername ist bereits vergeben.',
  userNotFound: 'Diesen Benutzer gibt es nicht.',
  personalDataTooLong:
    'Ihre Daten sind zu gross für dieses Feld. Laden Sie sie mit demselben Token über GET /personal-data herunter.',
  notReleasable:
    'Diese Adresse wurde bestätigt oder von der Administration oder einem Import gesetzt und kann nicht freigegeben werden. Setzen Sie das Passwort zurück oder wenden Sie sich an den Support.',
  idTaken: 'Diese ID ist bereits vergeben.',
  sameAs: (other) => `Derselbe Wert steht schon in ${other}.`,
  inFuture: 'Dieser Zeitpunkt liegt in der Zukunft.',
  malformedHttpsUrl: 'Verwenden Sie eine https-URL ohne Benutzernamen und Passwort.',
  importKeepsAdministrators: 'Ein Import deaktiviert und löscht keinen Administrator.',
  unknownHash: 'Verwenden Sie einen vollständigen bcrypt- oder Argon2-Hash oder einen PBKDF2-Hash von Django.',
  uncheckableHash: (kind) => `Dies sieht nach einem Hash (${kind}) aus, den Rollcall nicht prüfen kann.`,
  givePlainPassword:
    'Falls es ein Passwort ist, übergeben Sie es als plainPassword; in einer Datei mit --map "password=plainPassword".',
  absurdHashCost: 'Der Aufwand dieses Hashes ist unzulässig: Die Prüfung wäre zu langsam oder unmöglich.',
  versionConflict: (version) =>
    `Der Benutzer ist inzwischen bei Version ${version}. Lesen Sie ihn neu und versuchen Sie es erneut.`,

  // Signing in
  passwordTooShort: (minimum) => `Verwenden Sie mindestens ${minimum} Zeichen.`,
  passwordTooCommon: 'Dieses Passwort gehört zu den häufigsten. Wählen Sie ein anderes.',
  invalidCredentials: 'E-Mail-Adresse, Benutzername oder Passwort ist falsch.',
  invalidRefreshToken: 'Das Erneuerungstoken ist ungültig, abgelaufen oder verbraucht. Melden Sie sich neu an.',
  wrongPassword: 'Das Passwort ist falsch.',
  sessionNotFound: 'Sie haben keine solche Anmeldung.',
  signUpClosed: 'Die Registrierung ist geschlossen. Bitten Sie einen Administrator um ein Konto.',
  countryNotAllowed: (allowed, found) =>
    `Die Registrierung ist nur in ${allowed} möglich, und Sie scheinen in ${found} zu sein.`,
  countryUnknown: (allowed) =>
    `Die Registrierung ist nur in ${allowed} möglich, und Ihr Land liess sich nicht bestimmen.`,
  challengeFailed: 'Die Aufgabe fehlt, ist ungelöst, abgelaufen oder verbraucht. Lösen Sie eine neue.',
  secondFactorRequired: 'Geben Sie den Code aus Ihrer Authenticator-App oder einen Wiederherstellungscode ein.',
  wrongCode: 'Der Code ist falsch oder wurde schon verwendet.',
  secondFactorIsOn: 'Ein zweiter Faktor ist bereits aktiv. Schalten Sie ihn zuerst aus.',
  secondFactorIsOff: 'Es ist kein zweiter Faktor eingerichtet.',

  // Mail
  mailNotSetUp: 'Auf diesem Server ist kein Mailversand eingerichtet. Der Betreiber muss SMTP_URL setzen.',
  noEmail: 'Dieses Konto hat keine E-Mail-Adresse.',
  invalidMailedToken: 'Der Link ist ungültig, abgelaufen oder verbraucht. Fordern Sie einen neuen an.',
  resetSubject: 'Setzen Sie Ihr Passwort zurück',
  resetText: (link) =>
    `Wählen Sie hier ein neues Passwort:\n\n${link}\n\nDer Link gilt einmal und eine Stunde lang. Falls Sie ihn nicht angefordert haben, ignorieren Sie diese Mail.\n`,
  probationSubject: 'Zurücksetzen ist mit dieser Adresse noch nicht möglich',
  probationText:
    'Ein Konto hat vor weniger als einer Woche zu dieser Adresse gewechselt, darum kann sie das Passwort noch nicht zurücksetzen. Versuchen Sie es mit der bisherigen Adresse oder nach Ablauf der Woche.\n',
  verifySubject: 'Bestätigen Sie Ihre E-Mail-Adresse',
  verifyText: (link) =>
    `Bestätigen Sie, dass diese Adresse Ihnen gehört:\n\n${link}\n\nDer Link gilt einen Tag lang. Falls Sie ihn nicht angefordert haben, ignorieren Sie diese Mail.\n`,
  releaseText: (link) =>
    `\nFalls das Konto nicht Ihnen gehört und Sie diese Adresse nie bestätigt haben, entfernen Sie die Adresse hier daraus:\n\n${link}\n`,
  emailChangedSubject: 'Ihre E-Mail-Adresse wurde geändert',
  emailChangedText:
    'Ihr Konto verwendet diese Adresse nicht mehr. Falls Sie das nicht waren, wenden Sie sich sofort an den Support.\n',
  undoText: (link) =>
    `Ihr Konto verwendet diese Adresse nicht mehr. Falls Sie das nicht waren oder sich vertippt haben, machen Sie die Änderung hier rückgängig:\n\n${link}\n\nDer Link gilt einmal und eine Woche lang. Er meldet alle ab und entfernt Passwörter und zweite Faktoren, die seither gesetzt wurden.\n`,
  passwordNotice: 'Ihr Konto hat ein neues Passwort',
  secondFactorOnNotice: 'Ein zweiter Faktor schützt jetzt Ihr Konto',
  secondFactorOffNotice: 'Der zweite Faktor Ihres Kontos wurde entfernt',
  recoveryCodesNotice: 'Ihr zweiter Faktor hat neue Wiederherstellungscodes',
  noticeText: (what) =>
    `${what}.\n\nFalls Sie das nicht veranlasst haben, setzen Sie Ihr Passwort zurück und wenden Sie sich sofort an den Support.\n`,

  // Access
  notHeld: (permission) => `Dies betrifft die Berechtigung ${permission}, die Sie selbst nicht haben.`,
  lastAdministrator: 'Danach gäbe es keinen Administrator mehr. Ernennen Sie zuerst einen weiteren.',
  nameTaken: 'Dieser Name ist bereits vergeben.',
  malformedPermission:
    'Eine Berechtigung hat bis zu 100 Buchstaben, Ziffern oder _ . : / - und keine Leerzeichen, etwa invoices:approve.',
  nearlyBuiltIn: (given, meant) => `${given} erlaubt in Rollcall selbst nichts. Meinten Sie ${meant}?`,
  userOrGroup: 'Geben Sie entweder userId oder groupId an.',
  usersNotFound: (ids) => `Zu diesen IDs gibt es keine Benutzer: ${ids}.`,
  groupNotFound: 'Diese Gruppe gibt es nicht.',
  roleNotFound: 'Diese Rolle gibt es nicht.',
  grantNotFound:
    'Diese Zuweisung gibt es nicht. Nennen Sie Benutzer oder Gruppe und die Ressource wie bei der Vergabe.',
  roleIsBuiltIn: 'Die Administratorrolle kann weder geändert noch gelöscht werden.',
  apiKeyNotFound: 'Diesen API-Schlüssel gibt es nicht.',

  // Changes
  cursorExpired:
    'Das Änderungsprotokoll reicht nicht mehr bis zu diesem Cursor. Lesen Sie die Benutzer neu und fahren Sie nach deren changeCursor fort.',

  // Webhooks
  malformedUrl: 'Verwenden Sie eine http- oder https-URL ohne Benutzernamen und Passwort.',
  privateTarget:
    'Diese Adresse ist privat, Loopback oder link-lokal. Die Einstellung WEBHOOK_ALLOW_PRIVATE erlaubt das.',
  webhookNotFound: 'Diesen Webhook gibt es nicht.',
  webhookIsDeclared:
    'Dieser Webhook wird von den Einstellungen WEBHOOK_URLS und WEBHOOK_SECRET bestimmt. Ändern Sie ihn dort.',
  tooManyWebhooks: (maximum) => `Es sind höchstens ${maximum} Webhooks möglich. Löschen Sie zuerst einen.`,

  // Images
  notAnImage: 'Dies ist kein JPEG-, PNG-, WebP-, GIF- oder AVIF-Bild.',
  unsupportedImage: (format) => `${format}-Bilder werden nicht unterstützt. Wandeln Sie das Bild in JPEG oder PNG um.`,
  damagedImage: 'Das Bild ist beschädigt oder unvollständig.',
  imageTooLarge: (megabytes) => `Ein Bild darf höchstens ${megabytes} MB haben.`,
  tooManyPixels: (megapixels) => `Ein Bild darf über alle Einzelbilder höchstens ${megapixels} Megapixel haben.`,
  quotaExceeded: (megabytes) => `Ihre Bilder dürfen zusammen ${megabytes} MB belegen. Entfernen Sie zuerst einige.`,
  brokenUpload: 'Senden Sie genau eine vollständige Datei, als Body oder in einem Multipart-Formular.',
  unknownImageSize: 'Die Grösse ist full oder thumbnail.',
  fileNotFound: 'Diese Datei gibt es nicht.',
  uploadNotFound: 'Sie haben keine Datei mit dieser ID hochgeladen.',

  // The app
  foodNotFound: 'Dieses Gericht gibt es nicht.',
  tooManyFoods: (maximum) => `Sie können höchstens ${maximum} Gerichte haben. Löschen Sie zuerst eines.`,
  directoryIsOff: 'Das öffentliche Verzeichnis ist aus. Die Einstellung PUBLIC_DIRECTORY öffnet es.',
  tooLargeToPrice: 'Dieser Wert ist zu gross, um einen Preis zu berechnen.',
  tooManyQuotes: (maximum) => `Sie können höchstens ${maximum} Offerten haben. Löschen Sie zuerst eine.`,
  quoteNotFound: 'Sie haben keine solche Offerte.',
};
