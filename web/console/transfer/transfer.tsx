import type { ReactNode } from 'react';
import { Checkbox, SelectField } from '../../shared/field.js';
import type { Values } from '../../shared/form.js';
import { Icon } from '../../shared/icon.js';
import { t } from '../../shared/language.js';
import { rollcall } from '../../shared/page.js';
import { saveFile } from '../../shared/save-file.js';
import { Row, Section } from '../../shared/section.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import type { Outcome } from '../../shared/use-action.js';
import { commonMessages } from '../common.messages.js';
import { useViewer } from '../live/viewer.js';
import { FormButton } from '../parts/buttons.js';
import { Screen } from '../parts/screen.js';
import { Import } from './import.js';
import { transferMessages } from './transfer.messages.js';

async function download(value: Values): Promise<Outcome> {
  const format = value('format');
  const response = await rollcall.fetch(
    `/export?format=${format}&includeDeleted=${String(value('includeDeleted') !== '')}`,
  );
  saveFile(`users.${format}`, await response.blob());
  return { userErrors: [] };
}

function Export(): ReactNode {
  return (
    <Section id="export" title={t(transferMessages.export)}>
      <Row mark={<Icon name="download" />} title={t(commonMessages.users)} detail={t(transferMessages.exportLead)}>
        <FormButton label={transferMessages.export} submit={sharedMessages.download} onSubmit={download}>
          <SelectField
            name="format"
            label={t(transferMessages.format)}
            choices={[
              ['csv', 'CSV'],
              ['jsonl', 'JSON Lines'],
            ]}
          />
          <Checkbox name="includeDeleted" label={t(transferMessages.includeDeleted)} />
        </FormButton>
      </Row>
    </Section>
  );
}

export function Transfer(): ReactNode {
  const { may } = useViewer();
  return (
    <Screen title={t(commonMessages.transfer)}>
      {may('users:write') && <Import />}
      {may('users:read') && <Export />}
    </Screen>
  );
}
