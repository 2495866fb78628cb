import { useEffect, useState, type ReactNode } from 'react';
import { useSession } from 'rollcall-client/react';
import { ActionButton } from '../../shared/action-buttons.js';
import { Alert } from '../../shared/alert.js';
import { Brand } from '../../shared/brand.js';
import { Icon } from '../../shared/icon.js';
import { t } from '../../shared/language.js';
import { announce, News } from '../../shared/news.js';
import { page, rollcall } from '../../shared/page.js';
import { scopeMessages } from '../../shared/scopes.messages.js';
import { Section } from '../../shared/section.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import { Title } from '../../shared/title.js';
import { hasWorked, messageOf } from '../../shared/use-action.js';
import { Loading, useLoaded } from '../../shared/use-loaded.js';
import { Centered, Footer } from '../frame.js';
import { freshProof, keepProof } from '../fresh-proof.js';
import { navigate } from '../navigation.js';
import { loadOffer, providerProblem, type Offer } from '../offer.js';
import { AccountDocument, type AccountQuery } from '../operations.generated.js';
import { AccountContext, type Account } from './account.js';
import { accountMessages } from './account.messages.js';
import { Apps } from './apps.js';
import { ConfirmDialog } from './confirm-dialog.js';
import { Data } from './data.js';
import { Email } from './email.js';
import { Identities } from './identities.js';
import { Passkeys } from './passkeys.js';
import { Password } from './password.js';
import { Profile } from './profile.js';
import { Sessions } from './sessions.js';
import { Totp } from './totp.js';

const SECTIONS = [
  ['profile', 'user', accountMessages.profile],
  ['security', 'shield', accountMessages.security],
  ['sessions', 'computer', accountMessages.sessions],
  ['apps', 'apps', scopeMessages.apps],
  ['data', 'download', accountMessages.data],
] as const;

const load = (): Promise<[AccountQuery, Offer]> => Promise.all([rollcall.request(AccountDocument), loadOffer()]);

/** Reads the account anew whenever it changes, here or anywhere else. */
async function follow(userId: string, reload: () => Promise<void>, signal: AbortSignal): Promise<void> {
  const onConnection = (isOpen: boolean): void => void (isOpen && reload());
  const changes = rollcall.changes({ userId, signal, onConnection });
  while (!(await changes.next()).done) await reload();
}

function Settings({ userId }: { userId: string }): ReactNode {
  const { value, fallback, reload } = useLoaded(load);
  const [problem, setProblem] = useState<string | null>(null);
  const [asking, setAsking] = useState<{ end: (proof: string | null) => void } | null>(null);

  useEffect(() => {
    const left = new AbortController();
    // The stream fails when the session ends, which the page learns by itself.
    follow(userId, reload, left.signal).catch(() => undefined);
    return (): void => left.abort();
  }, [userId, reload]);

  useEffect(() => {
    rollcall.returnFromProvider().then(
      async (result) => {
        if (!result) return;
        setProblem('error' in result ? providerProblem(result.error) : (result.userErrors[0]?.message ?? null));
        await reload();
      },
      (error: unknown) => setProblem(messageOf(error)),
    );
  }, [reload]);

  const isLoaded = value !== undefined;
  useEffect(() => document.getElementById(location.hash.slice(1))?.scrollIntoView(), [isLoaded]);

  if (!value?.[0].me) return <Centered>{fallback}</Centered>;
  const account: Account = {
    me: value[0].me,
    offer: value[1],
    async change(work, text) {
      const { payload } = await work;
      if (hasWorked(payload)) await reload();
      if (hasWorked(payload) && text) announce(text);
      return payload;
    },
    async withProof(work) {
      const proof =
        freshProof() ?? (await new Promise<string | null>((end) => setAsking({ end })).finally(() => setAsking(null)));
      if (proof === null) return null;
      keepProof(null);
      const outcome = await work(proof);
      if (outcome?.userErrors.some(({ field }) => field === 'proof')) return account.withProof(work);
      // A change that was refused has not used it up.
      if (outcome?.userErrors.length) keepProof(proof);
      return outcome;
    },
  };
  const sections = SECTIONS.filter(([id]) => id !== 'apps' || account.me.consents?.nodes.length);

  return (
    <AccountContext value={account}>
      <div className="wide">
        <header>
          <Brand />
          <div className="buttons">
            {page.returnTo !== null && (
              <a className="button quiet" href={page.returnTo}>
                <Icon name="back" />
                {t(accountMessages.back)}
              </a>
            )}
            <ActionButton act={() => rollcall.logout().then(() => null)}>{t(sharedMessages.logOut)}</ActionButton>
          </div>
        </header>
        <main className="settings">
          <div className="side">
            <Title>{t(accountMessages.account)}</Title>
            <nav aria-label={t(accountMessages.account)}>
              {sections.map(([id, icon, title]) => (
                <a key={id} href={`#${id}`}>
                  <Icon name={icon} />
                  {t(title)}
                </a>
              ))}
            </nav>
          </div>
          <div className="sections">
            {problem && <Alert>{problem}</Alert>}
            <Section id="profile" title={t(accountMessages.profile)}>
              <Profile />
            </Section>
            <Section id="security" title={t(accountMessages.security)}>
              <Email />
              <Password />
              <Passkeys />
              <Totp />
              <Identities />
            </Section>
            <Section id="sessions" title={t(accountMessages.sessions)}>
              <Sessions />
            </Section>
            <Apps />
            <Section id="data" title={t(accountMessages.data)}>
              <Data />
            </Section>
          </div>
          <News />
        </main>
        <Footer />
      </div>
      {asking && <ConfirmDialog onEnd={asking.end} />}
    </AccountContext>
  );
}

export default function AccountPage(): ReactNode {
  const { user, isLoading } = useSession();
  useEffect(() => {
    if (!user && !isLoading) navigate('login', 'replaceState');
  }, [user, isLoading]);
  return user ? (
    <Settings key={user.id} userId={user.id} />
  ) : (
    <Centered>
      <Loading />
    </Centered>
  );
}
