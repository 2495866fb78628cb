import { Fragment, useEffect, useRef, type ReactNode } from 'react';
import type { SessionUser } from 'rollcall-client';
import { ActionButton } from '../shared/action-buttons.js';
import { Alert } from '../shared/alert.js';
import { nameOf } from '../shared/avatar.js';
import { Brand } from '../shared/brand.js';
import { Icon } from '../shared/icon.js';
import { LanguageChoice } from '../shared/language-choice.js';
import { t } from '../shared/language.js';
import { News } from '../shared/news.js';
import { page, rollcall } from '../shared/page.js';
import { sharedMessages } from '../shared/shared.messages.js';
import { useStore } from '../shared/store.js';
import { commonMessages } from './common.messages.js';
import { connection } from './live/feed.js';
import { useLiveViewer, useViewer, ViewerContext } from './live/viewer.js';
import { Link, navigate, usePath } from './navigation.js';
import { isId } from './parts/format.js';
import { Empty, NotFound, Screen } from './parts/screen.js';
import { ShownSecret } from './parts/secret.js';
import { Badge } from './parts/values.js';
import { MENU, SCREENS } from './screens.js';

export function Waiting({ children }: { children: ReactNode }): ReactNode {
  return (
    <main className="waiting">
      <h1 className="unseen">{t(commonMessages.console)}</h1>
      {children}
    </main>
  );
}

function Menu(): ReactNode {
  const viewer = useViewer();
  const { screen } = usePath();
  const menu = useRef<HTMLElement>(null);
  // On a phone the menu is one long row.
  useEffect(() => {
    const current = menu.current?.querySelector<HTMLElement>('[aria-current]');
    menu.current?.scrollTo((current?.offsetLeft ?? 0) - innerWidth / 3, 0);
  }, [screen]);
  return (
    <nav ref={menu} aria-label={t(commonMessages.console)}>
      {MENU.map(({ heading, screens }, index) => {
        const open = screens.filter(({ isOpenTo }) => isOpenTo(viewer));
        return (
          <Fragment key={index}>
            {heading && open.length > 0 && <p className="muted">{t(heading)}</p>}
            {open.map(({ path, title, icon }) => (
              <Link key={path} to={path} aria-current={path === screen ? 'page' : undefined}>
                <Icon name={icon} />
                {t(title)}
              </Link>
            ))}
          </Fragment>
        );
      })}
    </nav>
  );
}

function Content(): ReactNode {
  const viewer = useViewer();
  const { screen, id } = usePath();
  const entry = SCREENS.find(({ path }) => path === screen);
  const first = screen === '' ? SCREENS.find(({ isOpenTo }) => isOpenTo(viewer))?.path : undefined;
  useEffect(() => {
    if (first) navigate(first, 'replaceState');
  }, [first]);

  if (first) return null;
  if (entry && !entry.isOpenTo(viewer))
    return (
      <Screen title={t(commonMessages.noAccess)}>
        <Empty icon="lock">{t(commonMessages.noAccessLead)}</Empty>
      </Screen>
    );
  if (entry && id === undefined) return <entry.List />;
  return entry?.One && id && isId(id) ? <entry.One key={id} id={id.toLowerCase()} /> : <NotFound />;
}

export function Shell({ user }: { user: SessionUser }): ReactNode {
  const { value: viewer, fallback } = useLiveViewer(user.id);
  const state = useStore(connection);
  const { screen, id } = usePath();
  // A screen that loaded before the stream's start was fixed could miss a change.
  if (!viewer || state === 'connecting') return <Waiting>{fallback}</Waiting>;

  return (
    <ViewerContext value={viewer}>
      <div className="console">
        <header className="sidebar">
          <a className="skip" href="#content">
            {t(commonMessages.skip)}
          </a>
          <div className="sidebar-head">
            <Brand />
            <Badge tone={state === 'live' ? 'success' : 'warning'}>{t(commonMessages[state])}</Badge>
          </div>
          <Menu />
          <div className="sidebar-foot">
            {page.hasAccountPages ? (
              <a href={rollcall.pageUrl('account')}>{nameOf(user)}</a>
            ) : (
              <span>{nameOf(user)}</span>
            )}
            <LanguageChoice />
            <ActionButton look="quiet" act={() => rollcall.logout().then(() => null)}>
              {t(sharedMessages.logOut)}
            </ActionButton>
          </div>
        </header>
        <main id="content" tabIndex={-1}>
          {state === 'offline' && <Alert tone="warning">{t(commonMessages.offlineLead)}</Alert>}
          <Content key={`${screen}/${id ?? ''}`} />
          <ShownSecret />
          <News />
        </main>
      </div>
    </ViewerContext>
  );
}
