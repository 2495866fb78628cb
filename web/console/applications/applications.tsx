import type { ReactNode } from 'react';
import { Checkbox, type Choice } from '../../shared/field.js';
import type { Values } from '../../shared/form.js';
import { t } from '../../shared/language.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import type { Outcome } from '../../shared/use-action.js';
import { commonMessages } from '../common.messages.js';
import { mutate } from '../live/mutate.js';
import { POLL } from '../live/use-live.js';
import { Link, navigate, useView } from '../navigation.js';
import { ApplicationsDocument, CreateApplicationDocument, type ApplicationOrigin } from '../operations.generated.js';
import { NewButton } from '../parts/buttons.js';
import { Empty, Screen } from '../parts/screen.js';
import { ScrollingList } from '../parts/scrolling-list.js';
import { showingSecret } from '../parts/secret.js';
import { Time } from '../parts/values.js';
import { anyChoice, ViewSelect } from '../parts/view-select.js';
import { MainFields, urisIn } from './application-fields.js';
import { applicationMessages } from './applications.messages.js';
import { Badges, ORIGINS } from './badges.js';

async function create(value: Values): Promise<Outcome> {
  const input = {
    name: value('name'),
    redirectUris: urisIn(value('redirectUris')),
    isPublic: value('isPublic') !== '',
    isTrusted: value('isTrusted') !== '',
    hasDeviceFlow: value('hasDeviceFlow') !== '',
  };
  const created = mutate(CreateApplicationDocument, { input });
  const { application } = await created;
  if (application) navigate(`applications/${application.id}`);
  return showingSecret(created);
}

export function Applications(): ReactNode {
  const { origin = '' } = useView();
  const origins = Object.entries(ORIGINS).map(([name, label]): Choice => [name, t(label)]);
  return (
    <Screen
      title={t(commonMessages.applications)}
      actions={
        <NewButton label={applicationMessages.newApplication} onSubmit={create}>
          <MainFields />
          <Checkbox name="isPublic" label={t(applicationMessages.isPublic)} hint={t(applicationMessages.publicHint)} />
        </NewButton>
      }
    >
      <div className="toolbar">
        <ViewSelect
          name="origin"
          label={applicationMessages.origin}
          choices={[anyChoice(applicationMessages.origin), ...origins]}
        />
      </div>
      <ScrollingList
        label={t(commonMessages.applications)}
        query={ApplicationsDocument}
        variables={{ origin: Object.hasOwn(ORIGINS, origin) ? (origin as ApplicationOrigin) : null }}
        pick={({ applications }) => applications}
        watch={POLL}
        empty={<Empty icon="apps">{t(commonMessages.noMatch)}</Empty>}
        columns={[sharedMessages.name, commonMessages.status, commonMessages.created]}
        cells={(application) => [
          <Link to={`applications/${application.id}`}>{application.name}</Link>,
          <Badges {...application} />,
          <Time of={application.createdAt} isDay />,
        ]}
      />
    </Screen>
  );
}
