import { AccessChanges } from './access/access-changes.js';
import { Administrators } from './access/administrators.js';
import { AuditService } from './access/audit.service.js';
import { AccessTokens } from './auth/access-tokens.js';
import { Authenticator } from './auth/authenticator.js';
import { LoginService } from './auth/login.service.js';
import { Passwords } from './auth/passwords.js';
import { SessionsService } from './auth/sessions.service.js';
import { SignUpService } from './auth/sign-up.service.js';
import { SigningKeys } from './auth/signing-keys.js';
import { ChangeLog } from './changes/change-log.js';
import { ChangeRecorder } from './changes/change-recorder.js';
import { ChangesService } from './changes/changes.service.js';
import { Retention } from './changes/retention.js';
import { Sequencer } from './changes/sequencer.js';
import { Tail } from './changes/tail.js';
import { DeliveryService } from './delivery/delivery.service.js';
import { DEFAULT_TARIFF } from './delivery/tariff.js';
import type { Worker } from './platform/background-task.js';
import { Housekeeping } from './platform/housekeeping.js';
import type { Platform } from './platform/platform.js';
import { UserQueries } from './users/user-queries.service.js';
import { UserWriter } from './users/user-writer.js';
import { UsersService } from './users/users.service.js';
import { Courier } from './webhooks/courier.js';
import { DeclaredWebhooks } from './webhooks/declared-webhooks.js';
import { Dispatcher } from './webhooks/dispatcher.js';
import { WebhookQueries } from './webhooks/webhook-queries.service.js';
import { WebhooksService } from './webhooks/webhooks.service.js';

/** Every service, by the name under which the others ask for it. */
export interface App extends Platform {
  sequencer: Sequencer;
  changeLog: ChangeLog;
  tail: Tail;
  changes: ChangesService;
  passwords: Passwords;
  users: UsersService;
  userQueries: UserQueries;
  accessChanges: AccessChanges;
  administrators: Administrators;
  keys: SigningKeys;
  authenticator: Authenticator;
  sessions: SessionsService;
  login: LoginService;
  signUp: SignUpService;
  audit: AuditService;
  webhooks: WebhooksService;
  webhookQueries: WebhookQueries;
  delivery: DeliveryService;
  housekeeping: Housekeeping;
  /** What a server runs in the background, in the order in which to start it. */
  workers: Worker[];
}

/** Builds every service and hands each its dependencies. Nothing is started. */
export function createApp(platform: Platform): App {
  const { database, settings, clock, log } = platform;

  const sequencer = new Sequencer(platform);
  const changeLog = new ChangeLog(database);
  const tail = new Tail({ ...platform, changeLog, sequencer });
  const changes = new ChangesService({ changeLog, sequencer, tail });

  const passwords = new Passwords(settings.BCRYPT_COST);
  const writer = new UserWriter({ clock, changes: new ChangeRecorder(sequencer) });
  const users = new UsersService({ database, writer, passwords });
  const userQueries = new UserQueries({ database, changeLog });

  const accessChanges = new AccessChanges(database, log);
  const administrators = new Administrators({ database, clock, users });

  const keys = new SigningKeys(platform);
  const accessTokens = new AccessTokens({ keys, settings, clock });
  const authenticator = new Authenticator({ database, clock, accessTokens, accessChanges });
  const sessions = new SessionsService({ ...platform, accessTokens, accessChanges });
  const login = new LoginService({ database, passwords, sessions });
  const signUp = new SignUpService({ database, users, sessions });

  const audit = new AuditService(platform);
  const courier = new Courier(platform);
  const dispatcher = new Dispatcher({ ...platform, changeLog, tail, courier, audit });
  const declaredWebhooks = new DeclaredWebhooks({ ...platform, changeLog, audit });
  const webhooks = new WebhooksService({ ...platform, changeLog, sequencer, courier, dispatcher, audit });
  const webhookQueries = new WebhookQueries({ database, changeLog });
  const retention = new Retention({ ...platform, holder: webhookQueries });

  const delivery = new DeliveryService({ tariff: DEFAULT_TARIFF, clock });

  writer.observe(sessions, audit);
  const housekeeping = new Housekeeping([sessions, accessChanges, retention, webhookQueries, audit], log);

  return {
    ...platform,
    ...{ sequencer, changeLog, tail, changes, passwords, users, userQueries, accessChanges, administrators },
    ...{ keys, authenticator, sessions, login, signUp, audit, webhooks, webhookQueries, delivery, housekeeping },
    workers: [keys, declaredWebhooks, sequencer, tail, accessChanges, dispatcher, housekeeping],
  };
}
