import { lazy, Suspense, type ComponentType, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { RollcallProvider } from 'rollcall-client/react';
import { page, rollcall } from '../shared/page.js';
import { Loading } from '../shared/use-loaded.js';
import { Centered } from './frame.js';
import { LoginPage } from './login/login-page.js';
import { usePageName } from './navigation.js';

type Links = typeof import('./links/pages.js');

const linked = (name: keyof Links): ComponentType =>
  lazy(async () => ({ default: (await import('./links/pages.js'))[name] }));

type Apps = typeof import('./apps/pages.js');

const forApps = (name: keyof Apps): ComponentType =>
  lazy(async () => ({ default: (await import('./apps/pages.js'))[name] }));

const PAGES: Record<string, ComponentType> = {
  '': lazy(() => import('./settings/account-page.js')),
  login: LoginPage,
  'sign-up': () => <LoginPage isSignUp />,
  'forgot-password': linked('ForgotPassword'),
  'reset-password': linked('ResetPassword'),
  'verify-email': linked('VerifyEmail'),
  'undo-email-change': linked('UndoEmailChange'),
  'release-email': linked('ReleaseEmail'),
  'accept-invitation': linked('AcceptInvitation'),
  authorize: forApps('Authorize'),
  device: forApps('Device'),
  'log-out': forApps('LogOut'),
  refusal: forApps('Refusal'),
  mail: lazy(() => import('./mail-page.js')),
};

function Pages(): ReactNode {
  const name = usePageName();
  const Page = PAGES[page.view ?? name] ?? LoginPage;
  return (
    <Suspense
      fallback={
        <Centered>
          <Loading />
        </Centered>
      }
    >
      <Page />
    </Suspense>
  );
}

const root = createRoot(document.getElementById('root') as HTMLElement);
const draw = (): void =>
  root.render(
    <RollcallProvider client={rollcall}>
      <Pages />
    </RollcallProvider>,
  );

addEventListener('languagechange', draw);
draw();
