import { arrayOverlaps, sql, type SQL } from 'drizzle-orm';
import type { Declared } from '../../kernel/module.js';
import { EVERYTHING } from '../../kernel/rights.js';
import { type Checked, type Maybe, Refusal } from '../../platform/validation.js';
import { permissionsRule } from './access-rules.js';
import { accessMessages } from './access.messages.js';
import { type Role, roles } from './roles.table.js';

export interface PermissionsInput {
  permissions?: Maybe<string[]>;
  isCustomerRole?: Maybe<boolean>;
}

/** A customer role does not shield its holders from a help desk. So it must give no power over Rollcall. */
export class CustomerRoles {
  /**
   * A condition on `roles`: whoever changes a holder of this role must hold its permissions. The mark alone does not
   * decide, since a later release may give a meaning to a permission that a marked role has.
   */
  readonly shieldsHolders: SQL;
  private readonly barred: string[];

  constructor({ permissions }: Declared) {
    this.barred = [EVERYTHING, ...permissions.map(({ name }) => name)];
    this.shieldsHolders = sql`(not ${roles.isCustomerRole} or ${arrayOverlaps(roles.permissions, this.barred)})`;
  }

  /** The mark and the permissions after `input` has been applied to `current`. */
  check(input: PermissionsInput, current?: Role): Checked<Pick<Role, 'permissions' | 'isCustomerRole'>> {
    const permissions =
      current && input.permissions === undefined ? current.permissions : permissionsRule(input.permissions);
    const isCustomerRole = input.isCustomerRole ?? current?.isCustomerRole ?? false;
    const barred =
      isCustomerRole && Array.isArray(permissions) ? permissions.find((name) => this.barred.includes(name)) : undefined;
    if (barred === undefined) return { permissions, isCustomerRole };

    const refusal = new Refusal(accessMessages.notForCustomers(barred));
    return input.isCustomerRole ? { permissions, isCustomerRole: refusal } : { permissions: refusal, isCustomerRole };
  }
}
