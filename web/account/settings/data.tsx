import type { ReactNode } from 'react';
import { ActionButton, DialogButton } from '../../shared/action-buttons.js';
import { Icon } from '../../shared/icon.js';
import { t } from '../../shared/language.js';
import { page, rollcall } from '../../shared/page.js';
import { saveFile } from '../../shared/save-file.js';
import { Row } from '../../shared/section.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import { hasWorked, type Outcome } from '../../shared/use-action.js';
import { DeleteAccountDocument } from '../operations.generated.js';
import { useAccount } from './account.js';
import { accountMessages } from './account.messages.js';

async function download(): Promise<Outcome> {
  saveFile('personal-data.json', await (await rollcall.fetch('/personal-data')).blob());
  return null;
}

export function Data(): ReactNode {
  const { me } = useAccount();

  async function remove(): Promise<Outcome> {
    const { payload } = await rollcall.request(DeleteAccountDocument, { id: me.id });
    if (hasWorked(payload)) await rollcall.getUser({ reload: true });
    return payload;
  }

  return (
    <>
      <Row mark={<Icon name="download" />} title={t(accountMessages.download)} detail={t(accountMessages.downloadLead)}>
        <ActionButton act={download}>{t(sharedMessages.download)}</ActionButton>
      </Row>
      <Row
        mark={<Icon name="alert" />}
        title={t(accountMessages.deleteTitle)}
        detail={t(accountMessages.deleteLead(page.appName))}
      >
        <DialogButton
          look="danger"
          label={t(accountMessages.delete)}
          title={t(accountMessages.deleteTitle)}
          lead={t(accountMessages.deleteWarning(page.appName))}
          submit={t(accountMessages.delete)}
          isDanger
          onSubmit={remove}
        />
      </Row>
    </>
  );
}
