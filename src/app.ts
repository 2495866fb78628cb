import { AccessChanges } from './access/access-changes.js';
import { AccessGuard } from './access/access-guard.js';
import { AccessQueries } from './access/access-queries.service.js';
import { Administrators } from './access/administrators.js';
import { AuditService } from './access/audit.service.js';
import { GroupQueries } from './access/group-queries.service.js';
import { GroupsService } from './access/groups.service.js';
import { RolesService } from './access/roles.service.js';
import { AccessTokens } from './auth/access-tokens.js';
import { ApiKeysService } from './auth/api-keys/api-keys.service.js';
import { signingKeys } from './auth/auth.table.js';
import { Authenticator } from './auth/authenticator.js';
import { CredentialsService } from './auth/credentials.service.js';
import { EmailReleaseService } from './auth/emails/email-release.service.js';
import { EmailUndoService } from './auth/emails/email-undo.service.js';
import { EmailVerificationService } from './auth/emails/email-verification.service.js';
import { LoginService } from './auth/login.service.js';
import { MailedTokens } from './auth/mail/mailed-tokens.js';
import { Outbox } from './auth/mail/outbox.js';
import { PasswordResetService } from './auth/password-reset.service.js';
import { Passwords } from './auth/passwords.js';
import { SecondFactorService } from './auth/second-factor/second-factor.service.js';
import { secondFactors } from './auth/second-factor/second-factors.table.js';
import { SecurityNotices } from './auth/security-notices.js';
import { SessionsService } from './auth/sessions.service.js';
import { Challenges } from './auth/sign-up/challenges.js';
import { CountryGate } from './auth/sign-up/country-gate.js';
import { SignUpService } from './auth/sign-up/sign-up.service.js';
import { SigningKeys } from './auth/signing-keys.js';
import { ChangeLog } from './changes/change-log.js';
import { ChangeRecorder } from './changes/change-recorder.js';
import { ChangesService } from './changes/changes.service.js';
import { Retention } from './changes/retention.js';
import { Sequencer } from './changes/sequencer.js';
import { Tail } from './changes/tail.js';
import { DeliveryService } from './delivery/delivery.service.js';
import { AvatarsService, isAvatar } from './files/avatars.service.js';
import { FilesService } from './files/files.service.js';
import { FoodsService } from './foods/foods.service.js';
import { isFoodImage } from './foods/foods.table.js';
import type { Worker } from './platform/background-task.js';
import type { SealedColumn } from './platform/database/sealed-columns.js';
import { Housekeeping } from './platform/housekeeping.js';
import type { Platform } from './platform/platform.js';
import { ImportService } from './transfer/import.service.js';
import { EmailClaims } from './users/email-claims.js';
import { UserSearch } from './users/find/user-search.service.js';
import { FormerIdentifiers } from './users/former-identifiers.js';
import { PersonalDataService } from './users/personal-data.service.js';
import { UserQueries } from './users/user-queries.service.js';
import { UserWriter } from './users/user-writer.js';
import { UsersService } from './users/users.service.js';
import { Courier } from './webhooks/courier.js';
import { DeclaredWebhooks } from './webhooks/declared-webhooks.js';
import { Dispatcher } from './webhooks/dispatcher.js';
import { SenderStore } from './webhooks/sender-store.js';
import { WebhookQueries } from './webhooks/webhook-queries.service.js';
import { WebhooksService } from './webhooks/webhooks.service.js';
import { webhooks } from './webhooks/webhooks.table.js';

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
  const credentials = new CredentialsService({ database, rateLimits, users, passwords, audit });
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
  writer.observe(guard, formerIdentifiers, emailClaims, sessions, secondFactor, mailedTokens, notices);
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
