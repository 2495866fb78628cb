import type { ReactNode } from 'react';
import { Icon } from '../../shared/icon.js';
import { t } from '../../shared/language.js';
import type { Outcome } from '../../shared/use-action.js';
import { DeleteAccountDocument } from '../operations.generated.js';
import { page, rollcall } from '../page.js';
import { hasWorked, useAccount } from './account.js';
import { accountMessages } from './account.messages.js';
import { ActionButton, DialogButton, Row, saveFile } from './parts.js';
import { securityMessages } from './security.messages.js';

async function download(): Promise<Outcome> {
  saveFile('personal-data.json', await (await rollcall.download('/personal-data')).blob());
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
        <ActionButton act={download}>{t(securityMessages.download)}</ActionButton>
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
