import type { ReactNode } from 'react';
import { PasswordField } from '../../shared/field.js';
import { Icon } from '../../shared/icon.js';
import { dateOf, t } from '../../shared/language.js';
import { Row, Section } from '../../shared/section.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import type { Outcome } from '../../shared/use-action.js';
import { commonMessages } from '../common.messages.js';
import { mutate } from '../live/mutate.js';
import { useQuery } from '../live/use-live.js';
import { useViewer } from '../live/viewer.js';
import {
  CredentialsDocument,
  RemovePasskeyDocument,
  RemoveSecondFactorDocument,
  SetUserPasswordDocument,
  UnlinkIdentityDocument,
  type WholeUserFragment,
} from '../operations.generated.js';
import { AskFirst, FormButton } from '../parts/buttons.js';
import { userMessages } from './user.messages.js';

export function Credentials({ user }: { user: WholeUserFragment }): ReactNode {
  const { id } = user;
  const viewer = useViewer();
  const { value, fallback } = useQuery(CredentialsDocument, { id }, { types: /./, about: [id] });
  const title = t(userMessages.credentials);
  if (!value?.user)
    return (
      <Section id="credentials" title={title}>
        {fallback}
      </Section>
    );

  const { hasPassword, hasSecondFactor, passkeys, identities } = value.user;
  // One's own take a proof, which the account page asks for.
  const isOwn = viewer.id === id;
  const state = (isSet: boolean): string => t(isSet ? userMessages.isSet : sharedMessages.notSet);
  const remove = (name: string, act: () => Promise<Outcome>): ReactNode =>
    !isOwn && <AskFirst label={sharedMessages.remove} name={name} question={commonMessages.removeIt(name)} act={act} />;

  return (
    <Section id="credentials" title={title}>
      <Row mark={<Icon name="lock" />} title={t(sharedMessages.password)} detail={state(hasPassword)}>
        {!isOwn && (
          <FormButton
            label={sharedMessages.setPassword}
            lead={userMessages.endsSessions}
            onSubmit={(field) => mutate(SetUserPasswordDocument, { id, password: field('password') })}
          >
            <PasswordField
              name="password"
              label={t(sharedMessages.newPassword)}
              hint={t(sharedMessages.passwordHint)}
              autoComplete="new-password"
            />
          </FormButton>
        )}
      </Row>
      <Row mark={<Icon name="shield" />} title={t(sharedMessages.totp)} detail={state(hasSecondFactor)}>
        {hasSecondFactor && remove(t(sharedMessages.totp), () => mutate(RemoveSecondFactorDocument, { id }))}
      </Row>
      {passkeys?.map((passkey) => (
        <Row
          key={passkey.id}
          mark={<Icon name="key" />}
          title={passkey.name}
          detail={t(
            passkey.lastUsedAt
              ? sharedMessages.lastUsed(dateOf(passkey.lastUsedAt))
              : sharedMessages.added(dateOf(passkey.createdAt)),
          )}
        >
          {remove(passkey.name, () => mutate(RemovePasskeyDocument, { id: passkey.id }))}
        </Row>
      ))}
      {identities?.map((identity) => (
        <Row key={identity.id} mark={<Icon name="door" />} title={identity.providerName} detail={identity.email}>
          {remove(identity.providerName, () => mutate(UnlinkIdentityDocument, { id: identity.id }))}
        </Row>
      ))}
      {isOwn && <p className="inset muted">{t(userMessages.ownCredentials)}</p>}
    </Section>
  );
}
