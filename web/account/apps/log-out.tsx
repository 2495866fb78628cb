import type { ReactNode } from 'react';
import { useSession } from 'rollcall-client/react';
import { Form, Submit } from '../../shared/form.js';
import { t } from '../../shared/language.js';
import { page, rollcall } from '../../shared/page.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import { Loading } from '../../shared/use-loaded.js';
import { Card, Centered } from '../frame.js';
import { urlOf } from '../navigation.js';
import { appMessages } from './apps.messages.js';

async function logOut(): Promise<null> {
  await rollcall.logout();
  if (page.returnTo !== null) location.replace(page.returnTo);
  return null;
}

/** It asks first, since any page can send a browser here. */
export function LogOut(): ReactNode {
  const { user, isLoading } = useSession();
  if (isLoading) {
    return (
      <Centered>
        <Loading />
      </Centered>
    );
  }
  if (!user) return <Card icon="check" title={t(appMessages.loggedOut)} lead={t(appMessages.mayClose)} />;
  return (
    <Card
      icon="door"
      title={t(appMessages.logOutOf(page.appName))}
      lead={t(appMessages.logOutLead)}
      foot={<a href={page.returnTo ?? urlOf('')}>{t(appMessages.stay)}</a>}
    >
      <Form onSubmit={logOut}>
        <Submit>{t(sharedMessages.logOut)}</Submit>
      </Form>
    </Card>
  );
}
