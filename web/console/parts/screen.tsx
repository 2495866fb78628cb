import { Fragment, type ReactNode } from 'react';
import { Icon, type IconName } from '../../shared/icon.js';
import { t, type Message } from '../../shared/language.js';
import { Title } from '../../shared/title.js';
import { commonMessages } from '../common.messages.js';
import { Link, usePath, useView } from '../navigation.js';

interface ScreenProps {
  title: string;
  lead?: ReactNode;
  /** Beside the title, such as a picture. */
  mark?: ReactNode;
  /** The list that this is one of. */
  parent?: [path: string, title: Message];
  actions?: ReactNode;
  children?: ReactNode;
}

export function Screen({ title, lead, mark, parent, actions, children }: ScreenProps): ReactNode {
  return (
    <>
      {parent && (
        <Link className="parent" to={parent[0]}>
          <Icon name="back" />
          {t(parent[1])}
        </Link>
      )}
      <div className="screen-head">
        {mark}
        <div className="screen-title">
          <Title>{title}</Title>
          {lead && <div className="muted inline">{lead}</div>}
        </div>
        {actions && <div className="buttons">{actions}</div>}
      </div>
      {children}
    </>
  );
}

export function Empty({ icon, children }: { icon?: IconName; children: ReactNode }): ReactNode {
  return (
    <div className="empty muted">
      {icon && <Icon name={icon} />}
      <p>{children}</p>
    </div>
  );
}

export function NotFound(): ReactNode {
  return (
    <Screen title={t(commonMessages.notFound)}>
      <Empty icon="search">{t(commonMessages.notFoundLead)}</Empty>
    </Screen>
  );
}

export type Tab = [name: string, title: Message, content: ReactNode];

/** The URL says which is open. The first is, by default. */
export function Tabs({ label, tabs }: { label: string; tabs: (Tab | false)[] }): ReactNode {
  const shown = tabs.filter((tab) => tab !== false);
  const { tab: wanted } = useView();
  const { screen, id } = usePath();
  const [open, , content] = shown.find(([name]) => name === wanted) ?? shown[0] ?? [];
  return (
    <>
      <nav className="tabs" aria-label={label}>
        {shown.map(([name, title]) => (
          <Link
            key={name}
            to={`${screen}${id ? `/${id}` : ''}?tab=${name}`}
            aria-current={name === open ? 'page' : undefined}
          >
            {t(title)}
          </Link>
        ))}
      </nav>
      <Fragment key={open}>{content}</Fragment>
    </>
  );
}
