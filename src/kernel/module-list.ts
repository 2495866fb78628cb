import type { Worker } from '../platform/background-task.js';
import { Housekeeping } from '../platform/housekeeping.js';
import type { Platform } from '../platform/platform.js';
import {
  allSettingTypes,
  readSettings,
  type Environment,
  type Settings,
  type SettingTypes,
} from '../platform/settings/settings.js';
import type { Declared, Module, ModuleContext, Parts, PersonalDataSource } from './module.js';

/** What the app's modules declare and create, combined. */
export interface Assembly extends ModuleContext {
  modules: readonly Module[];
  /** In the order of the modules. */
  parts: Parts<unknown>[];
  housekeeping: Housekeeping;
  /** What a server runs in the background, in the order in which to start it. */
  workers: Worker[];
}

type SettingsIn<Offered> = Offered extends { settings: infer Values extends Settings } ? Values : Settings;

/** Modules in the order in which they may use each other. `Offered` has the services and settings of them all. */
export class ModuleList<Offered = unknown> {
  constructor(readonly modules: readonly Module[] = []) {}

  /** A module that needs one which is not yet in the list is a type error. */
  with<Next>(entry: { default: Module<Offered, Next> }): ModuleList<Offered & Next> {
    return new ModuleList([...this.modules, entry.default]);
  }

  get declared(): Declared {
    const { modules } = this;
    return {
      permissions: modules.flatMap(({ permissions = [] }) => permissions),
      auditActions: Object.fromEntries(modules.flatMap(({ auditActions = {} }) => Object.entries(auditActions))),
      changeTypes: Object.fromEntries(modules.flatMap(({ changeTypes = {} }) => Object.entries(changeTypes))),
      mailTemplates: modules.flatMap(({ mailTemplates = [] }) => mailTemplates),
      rateLimits: modules.flatMap(({ rateLimits = [] }) => rateLimits),
      sealedColumns: modules.flatMap(({ sealedColumns = [] }) => sealedColumns),
    };
  }

  get settingTypes(): SettingTypes {
    return allSettingTypes(this.modules);
  }

  readSettings(environment: Environment): SettingsIn<Offered> {
    return readSettings(environment, this.modules) as SettingsIn<Offered>;
  }

  /** Builds every service and hands each its dependencies. Nothing is started. */
  create(platform: Platform<SettingsIn<Offered>>): Assembly & Offered {
    const personalDataSources: PersonalDataSource[] = [];
    const context: ModuleContext = { ...platform, declared: this.declared, personalDataSources };

    const parts = this.modules.map(({ create }) => {
      const made = create?.({ ...context } as never) ?? {};
      const taken = Object.keys(made.services ?? {}).find((name) => name in context);
      if (taken !== undefined) throw new Error(`Two modules have a service called ${taken}`);
      Object.assign(context, made.services);
      personalDataSources.push(...(made.personalData ?? []));
      return made;
    });

    const housekeeping = new Housekeeping(
      parts.flatMap(({ expiring = [] }) => expiring),
      platform.log,
    );
    const workers = [...parts.flatMap((each) => each.workers ?? []), housekeeping];
    return { ...context, modules: this.modules, parts, housekeeping, workers } as Assembly & Offered;
  }
}
