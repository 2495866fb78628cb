import postgres, { type Sql } from 'postgres';
import { baseOptions, type ConnectionOptions } from '../../platform/database/connection-options.js';
import { DatabaseUrl } from '../../platform/database/database-url.js';
import { firstContact } from '../../platform/database/database.js';
import { SetupError } from '../../platform/errors.js';
import { readSettings } from '../../platform/settings/settings.js';
import { CannotConnect } from './failures.js';

/** In seconds. */
const PATIENCE = 10;

export interface Connections {
  /** For the tables. A resync may take long, so it has no timeout. */
  work: Sql;
  /** For the lease. Its timeout is how a database that has fallen silent is noticed. */
  control: Sql;
}

/** The app's database. Its URL is never printed, not even in part: a mistyped one has the password in any place. */
export class Target {
  private readonly url: DatabaseUrl;
  private readonly options: ConnectionOptions;

  constructor(text: string | undefined) {
    const url = DatabaseUrl.parse(text?.trim() ?? '');
    if (!url) {
      throw new SetupError(
        "Name the app's database in --to or ROLLCALL_MIRROR_URL, by a URL such as postgres://user:password@host:5432/app, with special characters percent-encoded.",
      );
    }
    this.url = url;
    try {
      // The URL alone decides, since the settings are about Rollcall's database. Unprepared statements pass any pooler.
      this.options = { ...baseOptions(url, readSettings({})), prepare: false };
    } catch (error) {
      throw new SetupError((error as Error).message.replace('DATABASE_URL', "the URL of the app's database"));
    }
  }

  async connect(): Promise<Connections> {
    const { options } = await firstContact(this.url, this.options).catch((error: unknown) => {
      throw new CannotConnect(error);
    });
    const open = (more: ConnectionOptions): Sql =>
      postgres(this.url.forDriver(), {
        ...options,
        ...more,
        max: 1,
        connection: { application_name: 'rollcall mirror' },
      });
    return { work: open({}), control: open({ query_timeout: PATIENCE, cancel_timeout: 1 }) };
  }
}
