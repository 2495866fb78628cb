import type { Catalogue } from './catalogue.js';
import { frenchLimits } from './limits.js';

export const french: Catalogue = {
  // Requests
  signInRequired: 'Connectez-vous, puis envoyez le jeton d’accès sous la forme "Authorization: Bearer <token>".',
  tokenRejected: 'Le jeton est invalide, expiré ou révoqué. Renouvelez la session ou reconnectez-vous.',
  permissionRequired: (permission) => `Cette action exige la permission ${permission}.`,
  loginRequired: 'Cette action exige la connexion d’un utilisateur.',
  unavailable: 'La base de données ne répond pas. Réessayez dans un instant.',
  refusesWrites: 'La base de données ne peut rien enregistrer pour le moment. Réessayez plus tard.',
  tookTooLong: 'La base de données a mis trop de temps. Restreignez la requête ou réessayez.',
  internalError: (requestId) => `Une erreur est survenue sur le serveur. Identifiant de la requête : ${requestId}.`,
  rateLimited: (seconds) => `Trop de tentatives. Réessayez dans ${seconds} s.`,
  limits: frenchLimits,
  noSuchRoute: 'Rien ne correspond à ce chemin et à cette méthode. L’API se trouve sur /graphql, en GET et POST.',
  unknownOperation: 'Indiquez dans operationName le nom d’une opération de la requête.',
  subscriptionNeedsWebsocket: 'Les abonnements passent par un websocket à la même URL, avec le protocole graphql-ws.',

  // Any input
  required: 'Une valeur est requise.',
  emptyList: 'Indiquez au moins une valeur ou omettez la liste.',
  tooMany: (maximum) => `Indiquez au plus ${maximum} valeurs.`,
  notInFuture: 'Choisissez un moment dans le futur.',
  tooLong: (maximum) => `Utilisez au plus ${maximum} caractères.`,
  unusableCharacters: 'Les caractères de contrôle et les caractères Unicode incomplets sont interdits.',
  outOfRange: (minimum, maximum) => `Utilisez un nombre entier de ${minimum} à ${maximum}.`,
  malformedId: 'Un identifiant est un UUID, comme 0193e4a2-7c1b-7d3e-9f40-5a6b7c8d9e0f.',
  malformedInstant: 'Utilisez une date et une heure réelles avec Z ou un décalage, comme 2024-01-15T13:00:00Z.',
  unknownTimeZone: 'Utilisez un fuseau horaire IANA, comme Europe/Zurich.',
  foreignCursor: 'Ce curseur ne vient pas de cette liste dans cet ordre. Passez un curseur tel qu’il a été reçu.',
  tooManyWords: (maximum) => `Utilisez au plus ${maximum} mots.`,
  repeatedField: 'N’indiquez chaque champ qu’une fois.',
  nullOperand: 'Une condition ne peut pas comparer à null. Utilisez isNull ou omettez-la.',
  filterTooDeep: (maximum) => `Un filtre ne peut pas dépasser ${maximum} niveaux.`,
  filterTooLarge: (conditions, values) =>
    `Un filtre ne peut pas dépasser ${conditions} conditions, ni ${values} valeurs dans ses listes.`,
  notTogetherWith: (other) => `Ceci ne peut pas être utilisé avec ${other}.`,

  // Users
  malformedEmail: 'Utilisez une adresse e-mail, comme name@example.com.',
  malformedUsername: 'Utilisez 3 à 50 lettres (A à Z), chiffres, points, tirets bas ou traits d’union.',
  unknownCountry: 'Utilisez un code pays ISO 3166-1 à deux lettres, comme CH.',
  emailOrUsernameRequired: 'Un utilisateur doit avoir une adresse e-mail ou un nom d’utilisateur.',
  emailTaken: 'Cette adresse e-mail est déjà utilisée.',
  usernameTaken: 'Ce nom d’utilisateur est déjà utilisé.',
  userNotFound: 'Cet utilisateur n’existe pas.',
  personalDataTooLong:
    'Vos données sont trop volumineuses pour ce champ. Téléchargez-les par GET /personal-data, avec le même jeton.',
  notReleasable:
    'Cette adresse a été confirmée, ou définie par un administrateur ou un import : elle ne peut pas être libérée. Réinitialisez le mot de passe ou contactez l’assistance.',
  idTaken: 'Cet identifiant est déjà utilisé.',
  sameAs: (other) => `La même valeur figure déjà dans ${other}.`,
  inFuture: 'Ce moment se situe dans le futur.',
  malformedHttpsUrl: 'Utilisez une URL https sans nom d’utilisateur ni mot de passe.',
  importKeepsAdministrators: 'Un import ne désactive ni ne supprime un administrateur.',
  unknownHash: 'Utilisez une empreinte bcrypt ou Argon2 complète, ou une empreinte PBKDF2 de Django.',
  uncheckableHash: (kind) => `Ceci ressemble à un hachage (${kind}) que Rollcall ne sait pas vérifier.`,
  givePlainPassword:
    'Si c’est un mot de passe, donnez-le comme plainPassword ; dans un fichier, avec --map "password=plainPassword".',
  absurdHashCost: 'Le coût de cette empreinte est hors limites : la vérifier serait trop long ou impossible.',
  versionConflict: (version) => `L’utilisateur est maintenant à la version ${version}. Relisez-le, puis réessayez.`,

  // Signing in
  passwordTooShort: (minimum) => `Utilisez au moins ${minimum} caractères.`,
  passwordTooCommon: 'Ce mot de passe est parmi les plus courants. Choisissez-en un autre.',
  invalidCredentials: 'L’adresse e-mail, le nom d’utilisateur ou le mot de passe est incorrect.',
  invalidRefreshToken: 'Le jeton de renouvellement est invalide, expiré ou déjà utilisé. Reconnectez-vous.',
  wrongPassword: 'Le mot de passe est incorrect.',
  sessionNotFound: 'Vous n’avez pas de telle session.',
  signUpClosed: 'Les inscriptions sont fermées. Demandez un compte à un administrateur.',
  countryNotAllowed: (allowed, found) =>
    `L’inscription est réservée à ces pays : ${allowed}. Le vôtre semble être : ${found}.`,
  countryUnknown: (allowed) =>
    `L’inscription est réservée à ces pays : ${allowed}. Le vôtre n’a pas pu être déterminé.`,
  challengeFailed: 'Le défi est absent, non résolu, expiré ou déjà utilisé. Résolvez-en un nouveau.',
  secondFactorRequired: 'Saisissez le code de votre application d’authentification ou un code de secours.',
  wrongCode: 'Le code est incorrect ou a déjà servi.',
  secondFactorIsOn: 'Un second facteur est déjà actif. Désactivez-le d’abord.',
  secondFactorIsOff: 'Aucun second facteur n’est configuré.',

  // Mail
  mailNotSetUp: 'L’envoi d’e-mails n’est pas configuré sur ce serveur. L’exploitant doit définir SMTP_URL.',
  noEmail: 'Ce compte n’a pas d’adresse e-mail.',
  invalidMailedToken: 'Le lien est invalide, expiré ou déjà utilisé. Demandez-en un nouveau.',
  resetSubject: 'Réinitialisez votre mot de passe',
  resetText: (link) =>
    `Choisissez un nouveau mot de passe ici :\n\n${link}\n\nLe lien ne sert qu’une fois, pendant une heure. Si vous ne l’avez pas demandé, ignorez ce message.\n`,
  probationSubject: 'Cette adresse ne permet pas encore de réinitialisation',
  probationText:
    'Un compte a adopté cette adresse il y a moins d’une semaine : elle ne permet pas encore de réinitialiser le mot de passe. Réessayez avec l’adresse précédente, ou à la fin de ce délai.\n',
  verifySubject: 'Confirmez votre adresse e-mail',
  verifyText: (link) =>
    `Confirmez que cette adresse est la vôtre :\n\n${link}\n\nLe lien est valable un jour. Si vous ne l’avez pas demandé, ignorez ce message.\n`,
  releaseText: (link) =>
    `\nSi ce compte n’est pas le vôtre et que vous n’avez jamais confirmé cette adresse, retirez-la du compte ici :\n\n${link}\n`,
  emailChangedSubject: 'Votre adresse e-mail a été modifiée',
  emailChangedText:
    'Votre compte n’utilise plus cette adresse. Si ce n’est pas vous, contactez immédiatement l’assistance.\n',
  undoText: (link) =>
    `Votre compte n’utilise plus cette adresse. Si ce n’est pas vous, ou en cas de faute de frappe, annulez le changement ici :\n\n${link}\n\nLe lien ne sert qu’une fois, pendant une semaine. Il ferme toutes les sessions et retire tout mot de passe ou second facteur défini depuis.\n`,
  passwordNotice: 'Votre compte a un nouveau mot de passe',
  secondFactorOnNotice: 'Un second facteur protège désormais votre compte',
  secondFactorOffNotice: 'Le second facteur de votre compte a été retiré',
  recoveryCodesNotice: 'Votre second facteur a de nouveaux codes de secours',
  noticeText: (what) =>
    `${what}.\n\nSi cela ne vient pas de vous, réinitialisez votre mot de passe et contactez immédiatement l’assistance.\n`,

  // Access
  notHeld: (permission) => `Ceci concerne la permission ${permission}, que vous ne détenez pas.`,
  lastAdministrator: 'Il ne resterait aucun administrateur. Nommez-en d’abord un autre.',
  nameTaken: 'Ce nom est déjà utilisé.',
  malformedPermission:
    'Une permission compte jusqu’à 100 lettres, chiffres ou _ . : / - sans espace, comme invoices:approve.',
  nearlyBuiltIn: (given, meant) => `${given} ne permet rien dans Rollcall même. Vouliez-vous dire ${meant} ?`,
  userOrGroup: 'Indiquez soit userId, soit groupId.',
  usersNotFound: (ids) => `Aucun utilisateur n’a ces identifiants : ${ids}.`,
  groupNotFound: 'Ce groupe n’existe pas.',
  roleNotFound: 'Ce rôle n’existe pas.',
  grantNotFound:
    'Cette attribution n’existe pas. Indiquez l’utilisateur ou le groupe, et la ressource, comme lors de l’attribution.',
  roleIsBuiltIn: 'Le rôle d’administrateur ne peut être ni modifié ni supprimé.',
  apiKeyNotFound: 'Cette clé d’API n’existe pas.',

  // Changes
  cursorExpired:
    'Le journal des modifications ne remonte plus jusqu’à ce curseur. Relisez les utilisateurs, puis reprenez après leur changeCursor.',

  // Webhooks
  malformedUrl: 'Utilisez une URL http ou https sans nom d’utilisateur ni mot de passe.',
  privateTarget: 'Cette adresse est privée, de bouclage ou de lien local. Le réglage WEBHOOK_ALLOW_PRIVATE l’autorise.',
  webhookNotFound: 'Ce webhook n’existe pas.',
  webhookIsDeclared: 'Ce webhook dépend des réglages WEBHOOK_URLS et WEBHOOK_SECRET. Modifiez-le à cet endroit.',
  tooManyWebhooks: (maximum) => `Il peut y avoir au plus ${maximum} webhooks. Supprimez-en d’abord un.`,

  // Images
  notAnImage: 'Ce n’est pas une image JPEG, PNG, WebP, GIF ou AVIF.',
  unsupportedImage: (format) => `Les images ${format} ne sont pas prises en charge. Convertissez-la en JPEG ou en PNG.`,
  damagedImage: 'L’image est endommagée ou tronquée.',
  imageTooLarge: (megabytes) => `Une image ne peut pas dépasser ${megabytes} Mo.`,
  tooManyPixels: (megapixels) => `Une image ne peut pas dépasser ${megapixels} mégapixels, toutes trames comprises.`,
  quotaExceeded: (megabytes) => `Vos images peuvent occuper ${megabytes} Mo en tout. Supprimez-en d’abord.`,
  brokenUpload: 'Envoyez exactement un fichier complet, dans le corps ou dans un formulaire multipart.',
  unknownImageSize: 'La taille est full ou thumbnail.',
  fileNotFound: 'Ce fichier n’existe pas.',
  uploadNotFound: 'Vous n’avez envoyé aucun fichier avec cet identifiant.',

  // The app
  foodNotFound: 'Ce plat n’existe pas.',
  tooManyFoods: (maximum) => `Vous ne pouvez pas avoir plus de ${maximum} plats. Supprimez-en un d’abord.`,
  directoryIsOff: 'L’annuaire public est désactivé. Le réglage PUBLIC_DIRECTORY l’ouvre.',
  tooLargeToPrice: 'Cette valeur est trop grande pour calculer un prix.',
  tooManyQuotes: (maximum) => `Vous ne pouvez pas avoir plus de ${maximum} devis. Supprimez-en un d’abord.`,
  quoteNotFound: 'Vous n’avez pas de tel devis.',
};
