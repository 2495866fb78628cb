import type { FastifyInstance } from 'fastify';
import type { GraphQLSchema } from 'graphql';
import type { Worker } from '../platform/background-task.js';
import type { SealedColumn } from '../platform/database/sealed-columns.js';
import type { Expiring } from '../platform/housekeeping.js';
import type { Log } from '../platform/log.js';
import type { Platform } from '../platform/platform.js';
import type { RateLimit } from '../platform/rate-limits.js';
import type { FindConflicts, SettingsOf, SettingTypes } from '../platform/settings/settings.js';
import type { Permission } from './permissions.js';
import type { RequestContext } from './request-context.js';

// What a module's routes can rely on.
declare module 'fastify' {
  interface FastifyRequest {
    /** Set before any handler runs. */
    caller: RequestContext;
  }

  interface FastifyContextConfig {
    /** The route counts towards the larger allowance that strangers have for images. */
    isImage?: boolean;
  }
}

/** A service that stores something about users. */
export interface PersonalDataSource {
  /**
   * This service's part of a user's `personalData`, without secrets. Give a long list as an async iterable of batches.
   */
  personalData(userId: string): object | Promise<object>;
}

/** A type of entry in the change log. */
export interface ChangeType {
  description: string;
  /** The name of the GraphQL type that shows it. That type implements `Change`. */
  shownAs: string;
  /** What it takes to read all changes of this type. */
  permission: Permission;
  /** Each is about one user, who may read it without the permission. */
  isAboutUser: boolean;
}

/** A mail that an operator can reword, with files of this name in MAIL_TEMPLATES_DIR. */
export interface MailTemplate {
  name: string;
  /** The values without which the mail is useless, such as its link. */
  required?: readonly string[];
  optional?: readonly string[];
}

/** What all modules together have declared. */
export interface Declared {
  permissions: readonly Permission[];
  auditActions: Readonly<Record<string, string>>;
  changeTypes: Readonly<Record<string, ChangeType>>;
  mailTemplates: readonly MailTemplate[];
  rateLimits: readonly RateLimit[];
  sealedColumns: readonly SealedColumn[];
}

/** What every module is given, besides the services and settings of those that it needs. */
export interface ModuleContext extends Platform {
  declared: Declared;
  /** Complete once every module has been created. */
  personalDataSources: readonly PersonalDataSource[];
}

/** What a module makes when the app is created. Nothing is started yet. */
export interface Parts<Services> {
  /** For its resolvers, for later modules and for the commands. Their names must be unique in the app. */
  services?: Services;
  /** A server starts them in this order, and stops them in reverse. */
  workers?: Worker[];
  expiring?: Expiring[];
  personalData?: PersonalDataSource[];
  /** Adds routes on PORT, in a Fastify scope of their own. */
  routes?: (server: FastifyInstance) => void | Promise<void>;
  /** Returns the schema to serve, for what resolver classes cannot describe. It must not alter the one it is given. */
  extendSchema?: (schema: GraphQLSchema) => Promise<GraphQLSchema>;
  /** Runs after `db reset`, to put back the rows that a server makes when it starts. */
  afterReset?: () => Promise<void>;
}

export type ResolverClass<Services> = new (services: Services) => object;

/** What is known of a module without a database. */
interface Declarations<Types extends SettingTypes, Values> extends Partial<Declared> {
  settings?: Types;
  conflicts?: FindConflicts<Values>;
  /** For `config check`: throws whatever its settings would make a start throw. */
  checkSettings?: (settings: Values, log: Log, declared: Declared) => void;
  /** Runs before the GraphQL schema is built. */
  prepareSchema?: (declared: Declared) => void;
}

/** A module as the app sees it: what it needs of earlier ones, and what it offers to later ones. */
export interface Module<Needed = never, Offered = unknown> extends Declarations<SettingTypes, Record<string, unknown>> {
  resolvers?: readonly ResolverClass<never>[];
  create?: (context: ModuleContext & Needed) => Parts<Offered>;
}

type OfferedBy<Modules> = Modules extends readonly [Module<never, infer First>, ...infer Rest]
  ? First & OfferedBy<Rest>
  : unknown;

type ContextOf<Needs, Types extends SettingTypes> = ModuleContext & OfferedBy<Needs> & { settings: SettingsOf<Types> };

interface Definition<Needs, Types extends SettingTypes, Services, Resolvers> extends Declarations<
  Types,
  ContextOf<NoInfer<Needs>, NoInfer<Types>>['settings']
> {
  /** The modules whose services or settings it uses. They must come before it in app.ts. */
  needs?: Needs;
  create?: (context: ContextOf<Needs, Types>) => Parts<Services>;
  /** Each is constructed with the module's context and its services. */
  resolvers?: Resolvers;
}

// eslint-disable-next-line @typescript-eslint/no-generated-empty-object-type -- it adds no key to other settings
type NoSettings = Record<never, never>;

/** The module, if its resolvers ask only for services that it has. Otherwise a text, for a type error in app.ts. */
type Defined<Needs, Types extends SettingTypes, Services, Resolvers> = Resolvers extends readonly ResolverClass<
  ContextOf<Needs, Types> & Services
>[]
  ? Module<OfferedBy<Needs>, Services & { settings: SettingsOf<Types> }>
  : 'A resolver asks for a service that the module neither makes nor needs';

/** Declares everything that a module adds to the app. It only gives the definition its types. */
export function defineModule<
  const Needs extends readonly Module[] = [],
  Types extends SettingTypes = NoSettings,
  Services = unknown,
  const Resolvers extends readonly ResolverClass<never>[] = [],
>(definition: Definition<Needs, Types, Services, Resolvers>): Defined<Needs, Types, Services, Resolvers> {
  return definition as Defined<Needs, Types, Services, Resolvers>;
}
