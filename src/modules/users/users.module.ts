import { defineModule } from '../../kernel/module.js';
import changesModule from '../changes/changes.module.js';
import { PublicAvatarResolver, UserAvatarResolver } from './avatar-url.resolver.js';
import { AvatarUrls } from './avatar-urls.js';
import { USER_CHANGE_TYPES, userChangePresenter, userChangeTypes, WITHOUT_USER } from './changes/user-change.js';
import { UserChangesResolver } from './changes/user-changes.resolver.js';
import { UserChangesService } from './changes/user-changes.service.js';
import { EmailClaims } from './email-claims.js';
import { LastLoginResolver } from './last-login.resolver.js';
import { LastLogins } from './last-logins.js';
import { HashKeys } from './passwords/hash-keys.js';
import { hashKeys as hashKeyTable } from './passwords/hash-keys.table.js';
import { Passwords } from './passwords/passwords.js';
import { PersonalDataResolver } from './personal-data.resolver.js';
import { servePersonalData } from './personal-data.route.js';
import { PersonalDataService } from './personal-data.service.js';
import { SearchIndexMerger } from './search-index-merger.js';
import { UserCounts } from './user-counts.js';
import { UserQueries } from './user-queries.service.js';
import { UserWriter } from './user-writer.js';
import { ERASE_USERS, READ_USERS, userSettings, WRITE_USERS } from './users.declarations.js';
import { UsersResolver } from './users.resolver.js';
import { UsersService } from './users.service.js';

/** Accounts: their profiles, their emails, the hashes of their passwords, and their changes. */
export default defineModule({
  needs: [changesModule],
  permissions: [READ_USERS, WRITE_USERS, ERASE_USERS],
  settings: userSettings,
  sealedColumns: [{ key: hashKeyTable.id, secret: hashKeyTable.secret }],
  changeTypes: userChangeTypes,
  conflicts: ({ isProduction, BCRYPT_COST = Infinity }) => [
    isProduction && BCRYPT_COST < 10 && 'BCRYPT_COST must be 10 or more in production',
  ],
  create(context) {
    const { settings, changeRecorder, personalDataSources } = context;
    const hashKeys = new HashKeys(context);
    const passwords = new Passwords(settings.BCRYPT_COST, hashKeys);
    const avatarUrls = new AvatarUrls(settings);
    const writer = new UserWriter({ ...context, changes: changeRecorder });
    const users = new UsersService({ ...context, writer, passwords });
    const userQueries = new UserQueries(context);
    const userCounts = new UserCounts(context.database);
    const userChanges = new UserChangesService(context);
    const emailClaims = new EmailClaims(context);
    const lastLogins = new LastLogins(context);
    const searchIndexMerger = new SearchIndexMerger(context);
    const personalData = new PersonalDataService(userQueries, avatarUrls, personalDataSources);

    writer.observe(emailClaims);
    changeRecorder.scrubWith(USER_CHANGE_TYPES, WITHOUT_USER);
    context.changeLog.presentWith(USER_CHANGE_TYPES, userChangePresenter(avatarUrls));
    return {
      services: {
        avatarUrls,
        hashKeys,
        passwords,
        writer,
        users,
        userQueries,
        userCounts,
        userChanges,
        emailClaims,
        lastLogins,
        searchIndexMerger,
        personalData,
      },
      workers: [searchIndexMerger],
      personalData: [lastLogins, emailClaims, userChanges],
      expiring: [emailClaims, userCounts],
      routes: (server): void => servePersonalData(server, personalData),
    };
  },
  resolvers: [
    UsersResolver,
    UserAvatarResolver,
    PublicAvatarResolver,
    LastLoginResolver,
    UserChangesResolver,
    PersonalDataResolver,
  ],
});
