import type { ReactNode } from 'react';
import { t } from '../../shared/language.js';
import { Section } from '../../shared/section.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import { commonMessages } from '../common.messages.js';
import { mutate, thenGoTo } from '../live/mutate.js';
import { POLL, useQuery } from '../live/use-live.js';
import {
  ApplicationDocument,
  DeleteApplicationDocument,
  RenewApplicationSecretDocument,
  UpdateApplicationDocument,
  type ApplicationFragment,
} from '../operations.generated.js';
import { AskFirst, FormButton, RowAction } from '../parts/buttons.js';
import { Copyable } from '../parts/copy.js';
import { NotFound, Screen } from '../parts/screen.js';
import { showingSecret } from '../parts/secret.js';
import { Codes, Facts, Time } from '../parts/values.js';
import { MainFields, OtherFields, settingsIn } from './application-fields.js';
import { applicationMessages as messages } from './applications.messages.js';
import { Badges } from './badges.js';

function Actions({ application }: { application: ApplicationFragment }): ReactNode {
  const { id, name, origin, isPublic, isEnabled } = application;
  return (
    <>
      {origin === 'OPERATOR' && (
        <FormButton
          label={commonMessages.edit}
          onSubmit={(value) =>
            mutate(UpdateApplicationDocument, { id, input: settingsIn(value, isPublic) }, commonMessages.saved)
          }
        >
          <MainFields application={application} />
          <OtherFields application={application} />
        </FormButton>
      )}
      {origin === 'OPERATOR' && !isPublic && (
        <AskFirst
          label={messages.renewSecret}
          question={messages.renewSecret}
          lead={messages.renewLead}
          act={() => showingSecret(mutate(RenewApplicationSecretDocument, { id }))}
        />
      )}
      <RowAction
        label={isEnabled ? messages.disable : messages.enable}
        act={() => mutate(UpdateApplicationDocument, { id, input: { isEnabled: !isEnabled } })}
      />
      {origin !== 'BUILT_IN' && (
        <AskFirst
          label={commonMessages.delete}
          question={commonMessages.deleteIt(name)}
          lead={messages.deleteLead}
          act={() => thenGoTo('applications', mutate(DeleteApplicationDocument, { id }))}
        />
      )}
    </>
  );
}

const listed = (items: string[]): ReactNode =>
  items.length > 0 ? <Codes of={items} /> : <span className="muted">{t(sharedMessages.notSet)}</span>;

const yesOrNo = (isSo: boolean): string => t(isSo ? commonMessages.yes : commonMessages.no);

export function ApplicationScreen({ id }: { id: string }): ReactNode {
  const { value, fallback } = useQuery(ApplicationDocument, { id }, POLL);
  const application = value?.application;
  if (!application) return value ? <NotFound /> : <Screen title={t(commonMessages.applications)}>{fallback}</Screen>;
  const { backchannelLogoutUrl, isPublic } = application;
  const issuer = value.openIdIssuer;

  return (
    <Screen
      title={application.name}
      parent={['applications', commonMessages.applications]}
      lead={<Badges {...application} />}
      actions={<Actions application={application} />}
    >
      <Section id="connect" title={t(messages.connect)}>
        <Facts
          of={[
            [t(messages.issuer), issuer ? <Copyable text={issuer} label={t(messages.issuer)} /> : t(messages.noIssuer)],
            [t(messages.clientId), <Copyable text={id} label={t(messages.clientId)} />],
          ]}
        />
      </Section>
      <Section id="settings" title={t(messages.settings)}>
        <Facts
          of={[
            [t(messages.redirectUris), listed(application.redirectUris)],
            [t(messages.afterLogout), listed(application.postLogoutRedirectUris)],
            [t(messages.backchannel), listed(backchannelLogoutUrl === null ? [] : [backchannelLogoutUrl])],
            [t(messages.scopes), listed(application.scopes)],
            !isPublic && [t(messages.permissions), listed(application.permissions)],
            [t(messages.requiresPkce), yesOrNo(application.requiresPkce)],
            [t(messages.deviceFlow), yesOrNo(application.hasDeviceFlow)],
            [t(messages.algorithm), application.idTokenAlgorithm],
            [t(commonMessages.created), <Time of={application.createdAt} />],
          ]}
        />
      </Section>
    </Screen>
  );
}
