import { Ctx, Field, Int, ObjectType, Query, registerEnumType, Resolver } from 'type-graphql';
import type { Actor } from '../../kernel/actor.js';
import { authorize } from '../../kernel/permissions.js';
import { migrationStatus } from '../../platform/database/migrate.js';
import { about } from '../../platform/graphql/describe.js';
import { healthOf, type HealthReport } from '../../platform/health.js';
import { VERSION } from '../../platform/package-files.js';
import type { Platform } from '../../platform/platform.js';
import { READ_SYSTEM } from './system.declarations.js';

const HealthStatus = { OK: 'ok', DEGRADED: 'degraded', UNAVAILABLE: 'unavailable' };

registerEnumType(HealthStatus, {
  name: 'HealthStatus',
  description: 'Whether an instance can do its work.',
  valuesConfig: {
    OK: about('Everything answers.'),
    DEGRADED: about('Redis is away or refuses. Everything works, and changes take up to 2 s to cross instances.'),
    UNAVAILABLE: about('PostgreSQL is away, or refuses writes.'),
  },
});

@ObjectType(about('A service that Rollcall relies on.'))
class Dependency {
  @Field(() => String, about('`postgres` or `redis`.')) name!: string;
  @Field(() => Boolean, about('Whether it passed the latest check.')) isUp!: boolean;
}

@ObjectType(about('The state of the instance that answers.'))
class SystemInfo {
  @Field(() => String, about('The release of Rollcall.')) version!: string;
  @Field(() => Int, about('How long the process has run.')) uptimeSeconds!: number;
  @Field(() => String, about('The latest migration that the database has.')) migration!: string;
  @Field(() => [Dependency], about('The services that it is set up with.')) dependencies!: Dependency[];
}

@Resolver()
export class SystemResolver {
  constructor(private readonly platform: Platform) {}

  @Query(() => HealthStatus, about('Open to anyone. It answers without touching the database.'))
  health(): HealthReport['status'] {
    return healthOf(this.platform).status;
  }

  @Query(() => SystemInfo, about('Needs `system:read`.'))
  async systemInfo(@Ctx('actor') actor: Actor): Promise<SystemInfo> {
    authorize(actor, READ_SYSTEM);
    const { driver, schema } = this.platform.database;
    const { applied } = await migrationStatus(driver, schema);
    const dependencies = Object.entries(healthOf(this.platform).dependencies).map(([name, state]) => ({
      name,
      isUp: state === 'up',
    }));
    return {
      version: VERSION,
      uptimeSeconds: Math.floor(process.uptime()),
      migration: applied.at(-1)?.name ?? '',
      dependencies,
    };
  }
}
