import { AccessChanges } from './modules/access/access-changes.js';
import { AccessGuard } from './modules/access/access-guard.js';
import { AccessQueries } from './modules/access/access-queries.service.js';
import { Administrators } from './modules/access/administrators.js';
import { Authenticator } from './modules/access/authenticator.js';
import { GroupQueries } from './modules/access/group-queries.service.js';
import { GroupsService } from './modules/access/groups.service.js';
import { RolesService } from './modules/access/roles.service.js';
import { ApiKeysService } from './modules/api-keys/api-keys.service.js';
import { AuditService } from './modules/audit/audit.service.js';
import { FormerIdentifiers } from './modules/audit/former-identifiers.js';
import { ChangeLog } from './modules/changes/change-log.js';
import { ChangeRecorder } from './modules/changes/change-recorder.js';
import { Retention } from './modules/changes/retention.js';
import { Sequencer } from './modules/changes/sequencer.js';
import { Tail } from './modules/changes/tail.js';
import { DeliveryService } from './modules/delivery/delivery.service.js';
import { UserSearch } from './modules/directory/user-search.service.js';
import { EmailReleaseService } from './modules/emails/email-release.service.js';
import { EmailUndoService } from './modules/emails/email-undo.service.js';
import { EmailVerificationService } from './modules/emails/email-verification.service.js';
import { AvatarsService, isAvatar } from './modules/files/avatars.service.js';
import { FilesService } from './modules/files/files.service.js';
import { FoodsService } from './modules/foods/foods.service.js';
import { isFoodImage } from './modules/foods/foods.table.js';
import { MailedTokens } from './modules/mail/mailed-tokens.js';
import { Outbox } from './modules/mail/outbox.js';
import { SecurityNotices } from './modules/mail/security-notices.js';
import { CredentialsService } from './modules/passwords/credentials.service.js';
import { LoginService } from './modules/passwords/password-login.service.js';
import { PasswordResetService } from './modules/passwords/password-reset.service.js';
import { AccessTokens } from './modules/sessions/access-tokens.js';
import { SessionsService } from './modules/sessions/sessions.service.js';
import { signingKeys } from './modules/sessions/sessions.table.js';
import { SigningKeys } from './modules/sessions/signing-keys.js';
import { Challenges } from './modules/sign-up/challenges.js';
import { CountryGate } from './modules/sign-up/country-gate.js';
import { SignUpService } from './modules/sign-up/sign-up.service.js';
import { secondFactors } from './modules/totp/second-factors.table.js';
import { SecondFactorService } from './modules/totp/totp.service.js';
import { ImportService } from './modules/transfer/import.service.js';
import { ChangesService } from './modules/users/changes/user-changes.service.js';
import { EmailClaims } from './modules/users/email-claims.js';
import { Passwords } from './modules/users/passwords/passwords.js';
import { PersonalDataService } from './modules/users/personal-data.service.js';
import { UserQueries } from './modules/users/user-queries.service.js';
import { UserWriter } from './modules/users/user-writer.js';
import { UsersService } from './modules/users/users.service.js';
import { Courier } from './modules/webhooks/courier.js';
import { DeclaredWebhooks } from './modules/webhooks/declared-webhooks.js';
import { Dispatcher } from './modules/webhooks/dispatcher.js';
import { SenderStore } from './modules/webhooks/sender-store.js';
import { WebhookQueries } from './modules/webhooks/webhook-queries.service.js';
import { WebhooksService } from './modules/webhooks/webhooks.service.js';
import { webhooks } from './modules/webhooks/webhooks.table.js';
import type { Worker } from './platform/background-task.js';
import type { SealedColumn } from './platform/database/sealed-columns.js';
import { Housekeeping } from './platform/housekeeping.js';
import type { Platform } from './platform/platform.js';

/** The signing keys come last: a server then refuses to start without a former key for as long as anything needs it. */
export const SEALED_COLUMNS: readonly SealedColumn[] = [
  { key: secondFactors.userId, secret: secondFactors.secret },
  { key: webhooks.id, secret: webhooks.secret },
  { key: webhooks.id, secret: webhooks.previousSecret },
  { key: signingKeys.id, secret: signingKeys.privateKey },
];

/** The services that the server and the commands call. */
export interface App extends Platform {
  sequencer: Sequencer;
  changeLog: ChangeLog;
  tail: Tail;
  changes: ChangesService;
  users: UsersService;
  userQueries: UserQueries;
  userSearch: UserSearch;
  passwords: Passwords;
  imports: ImportService;
  personalData: PersonalDataService;
  audit: AuditService;
  accessChanges: AccessChanges;
  administrators: Administrators;
  groups: GroupsService;
  groupQueries: GroupQueries;
  roles: RolesService;
  accessQueries: AccessQueries;
  keys: SigningKeys;
  apiKeys: ApiKeysService;
  authenticator: Authenticator;
  sessions: SessionsService;
  credentials: CredentialsService;
  secondFactor: SecondFactorService;
  passwordReset: PasswordResetService;
  emailVerification: EmailVerificationService;
  emailUndo: EmailUndoService;
  emailRelease: EmailReleaseService;
  login: LoginService;
  signUp: SignUpService;
  webhooks: WebhooksService;
  declaredWebhooks: DeclaredWebhooks;
  webhookQueries: WebhookQueries;
  files: FilesService;
  avatars: AvatarsService;
  foods: FoodsService;
  delivery: DeliveryService;
  housekeeping: Housekeeping;
  /** What a server runs in the background, in the order in which to start it. */
  workers: Worker[];
}

/** Builds every service and hands each its dependencies. Nothing is started. */
export function createApp(platform: Platform): App {
  const { database, settings, clock, log, rateLimits } = platform;

  const sequencer = new Sequencer(platform);
  const changeLog = new ChangeLog(database);
  const tail = new Tail({ ...platform, changeLog, sequencer });
  const changes = new ChangesService({ changeLog, sequencer, tail });

  const passwords = new Passwords(settings.BCRYPT_COST);
  const recorder = new ChangeRecorder(sequencer);
  const writer = new UserWriter({ clock, changes: recorder });

  const users = new UsersService({ database, clock, writer, passwords });
  const formerIdentifiers = new FormerIdentifiers(platform);
  const emailClaims = new EmailClaims(platform);
  const userQueries = new UserQueries({ database });
  const userSearch = new UserSearch({ database, settings, changes });
  const imports = new ImportService({ database, clock, users, passwords, sequencer });

  const audit = new AuditService({ ...platform, formerIdentifiers });
  const accessChanges = new AccessChanges(database, log);
  const guard = new AccessGuard(database);
  const administrators = new Administrators({ guard, clock, database, users, audit });
  const groups = new GroupsService({ guard, accessChanges, audit, clock });
  const groupQueries = new GroupQueries(database);
  const roles = new RolesService({ guard, accessChanges, audit, clock });
  const accessQueries = new AccessQueries(database);

  const keys = new SigningKeys({ ...platform, audit });
  const accessTokens = new AccessTokens({ keys, settings, clock });
  const apiKeys = new ApiKeysService({ database, accessChanges, audit, clock });
  const authenticator = new Authenticator({ database, clock, accessTokens, apiKeys, accessChanges });
  const sessions = new SessionsService({ ...platform, accessTokens, accessChanges, audit });
  const outbox = new Outbox({ ...platform, formerIdentifiers });
  const notices = new SecurityNotices({ rateLimits, outbox, emailClaims });
  const credentials = new CredentialsService({ database, rateLimits, users, passwords, notices, audit });
  const secondFactor = new SecondFactorService({
    ...platform,
    users,
    userQueries,
    credentials,
    sessions,
    notices,
    audit,
  });
  const login = new LoginService({
    ...platform,
    users,
    emailClaims,
    passwords,
    sessions,
    secondFactor,
    audit,
  });

  const mailedTokens = new MailedTokens({ ...platform, users });
  const mail = { ...platform, writer, emailClaims, formerIdentifiers, outbox, mailedTokens, audit };
  const emailVerification = new EmailVerificationService({ ...mail, userQueries });
  const emailRelease = new EmailReleaseService({ ...mail, guard });
  const emailUndo = new EmailUndoService({
    ...mail,
    emailRelease,
    sessions,
    credentialStores: [secondFactor, apiKeys],
  });
  const passwordReset = new PasswordResetService({ ...mail, emailUndo, secondFactor, passwords });
  const challenges = new Challenges(platform);
  const signUp = new SignUpService({
    ...platform,
    users,
    sessions,
    gate: new CountryGate(platform),
    challenges,
    emailClaims,
    emailVerification,
  });

  const courier = new Courier(platform);
  const dispatcher = new Dispatcher({ ...platform, changeLog, tail, courier, audit, store: new SenderStore(database) });
  const declaredWebhooks = new DeclaredWebhooks({ ...platform, changeLog, audit });
  const webhooks = new WebhooksService({ ...platform, changeLog, sequencer, courier, dispatcher, audit });
  const webhookQueries = new WebhookQueries({ database, changeLog });
  const retention = new Retention({ ...platform, holder: webhookQueries });

  const files = new FilesService({ ...platform, uses: [isAvatar, isFoodImage] });
  const avatars = new AvatarsService({ users, files });
  const foods = new FoodsService({ database, clock, settings, files, userQueries });
  const delivery = new DeliveryService(platform);

  // A restore changes everyone's access, and may bring other keys.
  accessChanges.listen((subjects) => subjects === 'everyone' && keys.reload());
  writer.observe(guard, formerIdentifiers, emailClaims, sessions, secondFactor, mailedTokens, credentials);
  writer.observe(emailVerification, emailUndo, passwordReset, outbox, avatars, audit);
  const personalData = new PersonalDataService(userQueries, [
    ...[formerIdentifiers, emailClaims, sessions, secondFactor, groupQueries, accessQueries, apiKeys, changes, audit],
    ...[files, foods, delivery],
  ]);
  const housekeeping = new Housekeeping(
    [
      formerIdentifiers,
      emailClaims,
      sessions,
      keys,
      mailedTokens,
      challenges,
      accessChanges,
      audit,
      retention,
      webhookQueries,
      files,
    ],
    log,
  );

  return {
    ...platform,
    ...{ sequencer, changeLog, tail, changes, users, userQueries, userSearch, passwords, imports, personalData },
    ...{ audit, accessChanges, administrators, groups, groupQueries, roles, accessQueries },
    ...{
      keys,
      apiKeys,
      authenticator,
      sessions,
      credentials,
      secondFactor,
      passwordReset,
      emailVerification,
      login,
      signUp,
      emailUndo,
      emailRelease,
    },
    ...{ webhooks, declaredWebhooks, webhookQueries, files, avatars, foods, delivery, housekeeping },
    workers: [keys, declaredWebhooks, sequencer, tail, accessChanges, dispatcher, outbox, housekeeping],
  };
}
