import type { ReactNode } from 'react';
import { Checkbox, Field, SelectField, TextArea } from '../../shared/field.js';
import type { Values } from '../../shared/form.js';
import { t, type Message } from '../../shared/language.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import type { ApplicationFragment, IdTokenAlgorithm, UpdateApplicationInput } from '../operations.generated.js';
import { listIn } from '../parts/format.js';
import { applicationMessages as messages } from './applications.messages.js';

/** Not split at commas, which a URL may have. */
export const urisIn = (text: string): string[] => text.split(/\s+/).filter(Boolean);

export function settingsIn(value: Values, isPublic: boolean): UpdateApplicationInput {
  return {
    name: value('name'),
    redirectUris: urisIn(value('redirectUris')),
    postLogoutRedirectUris: urisIn(value('postLogoutRedirectUris')),
    backchannelLogoutUrl: value('backchannelLogoutUrl'),
    scopes: listIn(value('scopes')),
    permissions: listIn(value('permissions')),
    idTokenAlgorithm: value('idTokenAlgorithm') as IdTokenAlgorithm,
    isTrusted: value('isTrusted') !== '',
    hasDeviceFlow: value('hasDeviceFlow') !== '',
    requiresPkce: isPublic || value('requiresPkce') !== '',
  };
}

function Lines({
  name,
  label,
  hint,
  of = [],
}: {
  name: string;
  label: Message;
  hint?: Message;
  of?: string[];
}): ReactNode {
  return (
    <TextArea
      name={name}
      label={t(label)}
      hint={hint && t(hint)}
      defaultValue={of.join('\n')}
      rows={2}
      spellCheck={false}
    />
  );
}

/** All that most applications need. */
export function MainFields({ application }: { application?: ApplicationFragment }): ReactNode {
  return (
    <>
      <Field name="name" label={t(sharedMessages.name)} defaultValue={application?.name} autoComplete="off" />
      <Lines
        name="redirectUris"
        label={messages.redirectUris}
        hint={messages.onePerLine}
        of={application?.redirectUris}
      />
      <Checkbox
        name="isTrusted"
        label={t(messages.trusted)}
        hint={t(messages.trustedHint)}
        defaultChecked={application?.isTrusted}
      />
      <Checkbox
        name="hasDeviceFlow"
        label={t(messages.deviceFlow)}
        hint={t(messages.deviceFlowHint)}
        defaultChecked={application?.hasDeviceFlow}
      />
    </>
  );
}

export function OtherFields({ application }: { application: ApplicationFragment }): ReactNode {
  const { isPublic } = application;
  return (
    <>
      {!isPublic && (
        <Checkbox name="requiresPkce" label={t(messages.requiresPkce)} defaultChecked={application.requiresPkce} />
      )}
      <Lines name="scopes" label={messages.scopes} hint={messages.scopesHint} of={application.scopes} />
      {!isPublic && (
        <Lines
          name="permissions"
          label={messages.permissions}
          hint={messages.permissionsHint}
          of={application.permissions}
        />
      )}
      <Lines name="postLogoutRedirectUris" label={messages.afterLogout} of={application.postLogoutRedirectUris} />
      <Field
        name="backchannelLogoutUrl"
        label={t(messages.backchannel)}
        defaultValue={application.backchannelLogoutUrl ?? ''}
        spellCheck={false}
      />
      <SelectField
        name="idTokenAlgorithm"
        label={t(messages.algorithm)}
        defaultValue={application.idTokenAlgorithm}
        choices={[
          ['RS256', 'RS256'],
          ['ES256', 'ES256'],
        ]}
      />
    </>
  );
}
