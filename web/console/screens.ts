import type { ComponentType } from 'react';
import type { IconName } from '../shared/icon.js';
import type { Message } from '../shared/language.js';
import { GroupScreen } from './access/group.js';
import { Groups } from './access/groups.js';
import { Invitations } from './access/invitations.js';
import { Keys } from './access/keys.js';
import { Roles, RoleScreen } from './access/roles.js';
import { ApplicationScreen } from './applications/application.js';
import { Applications } from './applications/applications.js';
import { AuditLog } from './audit/audit-log.js';
import { commonMessages } from './common.messages.js';
import { managesWebhooks, type Viewer } from './live/viewer.js';
import { Overview } from './overview/overview.js';
import { Providers } from './providers/providers.js';
import { Foods } from './shop/foods.js';
import { Quotes } from './shop/quotes.js';
import { Changes } from './stream/changes.js';
import { Consumers } from './stream/consumers.js';
import { WebhookScreen } from './stream/webhook.js';
import { Webhooks } from './stream/webhooks.js';
import { Transfer } from './transfer/transfer.js';
import { UserScreen } from './user/user.js';
import { Users } from './users/users.js';

export interface ScreenEntry {
  path: string;
  title: Message;
  icon: IconName;
  isOpenTo: (viewer: Viewer) => boolean;
  List: ComponentType;
  /** For `path/<id>`. */
  One?: ComponentType<{ id: string }>;
}

const anyOf =
  (...permissions: string[]) =>
  ({ may }: Viewer): boolean =>
    permissions.some(may);

const seesGroups = ({ may, hasGrantedGroups }: Viewer): boolean => may('access:read') || hasGrantedGroups;

const { overview, directory, users, groups, roles, invitations, transfer, security, keys } = commonMessages;
const { applications, providers, audit, stream, changes, webhooks, consumers, shop, foods, quotes } = commonMessages;

/** The console's menu. */
export const MENU: { heading?: Message; screens: ScreenEntry[] }[] = [
  {
    screens: [
      { path: '', title: overview, icon: 'home', isOpenTo: anyOf('users:read', 'system:read'), List: Overview },
    ],
  },
  {
    heading: directory,
    screens: [
      { path: 'users', title: users, icon: 'user', isOpenTo: anyOf('users:read'), List: Users, One: UserScreen },
      { path: 'groups', title: groups, icon: 'group', isOpenTo: seesGroups, List: Groups, One: GroupScreen },
      { path: 'roles', title: roles, icon: 'shield', isOpenTo: anyOf('access:read'), List: Roles, One: RoleScreen },
      { path: 'invitations', title: invitations, icon: 'mail', isOpenTo: anyOf('users:read'), List: Invitations },
      {
        path: 'transfer',
        title: transfer,
        icon: 'upload',
        isOpenTo: anyOf('users:read', 'users:write'),
        List: Transfer,
      },
    ],
  },
  {
    heading: security,
    screens: [
      { path: 'keys', title: keys, icon: 'key', isOpenTo: anyOf('access:read'), List: Keys },
      {
        path: 'applications',
        title: applications,
        icon: 'apps',
        isOpenTo: anyOf('applications:manage'),
        List: Applications,
        One: ApplicationScreen,
      },
      { path: 'providers', title: providers, icon: 'door', isOpenTo: anyOf('providers:manage'), List: Providers },
      { path: 'audit', title: audit, icon: 'list', isOpenTo: anyOf('audit:read'), List: AuditLog },
    ],
  },
  {
    heading: stream,
    screens: [
      {
        path: 'changes',
        title: changes,
        icon: 'activity',
        isOpenTo: anyOf('users:read', 'access:read'),
        List: Changes,
      },
      {
        path: 'webhooks',
        title: webhooks,
        icon: 'link',
        isOpenTo: managesWebhooks,
        List: Webhooks,
        One: WebhookScreen,
      },
      { path: 'consumers', title: consumers, icon: 'inbox', isOpenTo: anyOf('consumers:manage'), List: Consumers },
    ],
  },
  {
    heading: shop,
    screens: [
      { path: 'foods', title: foods, icon: 'food', isOpenTo: anyOf('foods:manage'), List: Foods },
      { path: 'quotes', title: quotes, icon: 'receipt', isOpenTo: anyOf('quotes:read'), List: Quotes },
    ],
  },
];

export const SCREENS = MENU.flatMap(({ screens }) => screens);
