import { useState, type ReactNode } from 'react';
import { encode } from 'uqr';
import { ActionButton, DialogButton } from '../../shared/action-buttons.js';
import { Button } from '../../shared/button.js';
import { Dialog, DialogButtons } from '../../shared/dialog.js';
import { CodeField } from '../../shared/field.js';
import { Form, type Values } from '../../shared/form.js';
import { Icon } from '../../shared/icon.js';
import { t } from '../../shared/language.js';
import { page, rollcall } from '../../shared/page.js';
import { saveFile } from '../../shared/save-file.js';
import { Row } from '../../shared/section.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import type { Outcome } from '../../shared/use-action.js';
import {
  DisableTotpDocument,
  EnableTotpDocument,
  RenewRecoveryCodesDocument,
  SetUpTotpDocument,
} from '../operations.generated.js';
import { useAccount } from './account.js';
import { securityMessages } from './security.messages.js';

function QrCode({ text }: { text: string }): ReactNode {
  const { size, data } = encode(text, { border: 4 });
  const path = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ''))).join('');
  return (
    <svg className="qr" viewBox={`0 0 ${size} ${size}`} role="img" aria-label={t(securityMessages.qrCode)}>
      <path d={path} />
    </svg>
  );
}

function RecoveryCodes({ codes, onClose }: { codes: string[]; onClose: () => void }): ReactNode {
  const download = (): void =>
    saveFile(`${page.appName} recovery codes.txt`, new Blob([`${codes.join('\n')}\n`], { type: 'text/plain' }));
  return (
    <Dialog title={t(securityMessages.saveCodes)} lead={t(securityMessages.saveCodesLead)} onClose={onClose}>
      <div className="stack">
        <ul className="secret codes">
          {codes.map((code) => (
            <li key={code}>{code}</li>
          ))}
        </ul>
        <div className="buttons">
          <Button icon="download" onClick={download}>
            {t(sharedMessages.download)}
          </Button>
          <Button look="primary" onClick={onClose}>
            {t(sharedMessages.done)}
          </Button>
        </div>
      </div>
    </Dialog>
  );
}

export function Totp(): ReactNode {
  const { me, change, withProof } = useAccount();
  const [uri, setUri] = useState<string | null>(null);
  const [codes, setCodes] = useState<string[] | null>(null);

  async function setUp(proof: string): Promise<Outcome> {
    const { payload } = await rollcall.request(SetUpTotpDocument, { proof });
    setUri(payload.uri);
    return payload;
  }

  async function enable(value: Values): Promise<Outcome> {
    const answer = await rollcall.request(EnableTotpDocument, { code: value('code') });
    if (answer.payload.recoveryCodes) setUri(null);
    setCodes(answer.payload.recoveryCodes);
    return change(Promise.resolve(answer));
  }

  async function renew(proof: string): Promise<Outcome> {
    const { payload } = await rollcall.request(RenewRecoveryCodesDocument, { proof });
    setCodes(payload.recoveryCodes);
    return payload;
  }

  const badge = me.hasSecondFactor && <span className="badge success">{t(securityMessages.on)}</span>;
  return (
    <Row
      mark={<Icon name="shield" />}
      title={
        <>
          {t(sharedMessages.totp)} {badge}
        </>
      }
      detail={t(securityMessages.totpLead)}
    >
      {me.hasSecondFactor ? (
        <>
          <DialogButton
            look="quiet"
            label={t(securityMessages.turnOff)}
            title={t(securityMessages.removeIt(t(sharedMessages.totp)))}
            lead={t(securityMessages.othersLoggedOut)}
            submit={t(securityMessages.turnOff)}
            isDanger
            onSubmit={() =>
              withProof((proof) =>
                change(rollcall.request(DisableTotpDocument, { proof }), t(securityMessages.removed)),
              )
            }
          />
          <DialogButton
            label={t(securityMessages.newCodes)}
            title={t(securityMessages.newCodes)}
            lead={t(securityMessages.newCodesLead)}
            submit={t(securityMessages.newCodes)}
            onSubmit={() => withProof(renew)}
          />
        </>
      ) : (
        <ActionButton act={() => withProof(setUp)}>{t(securityMessages.setUp)}</ActionButton>
      )}
      {uri !== null && (
        <Dialog title={t(sharedMessages.totp)} lead={t(securityMessages.scan)} onClose={() => setUri(null)}>
          <Form onSubmit={enable}>
            <QrCode text={uri} />
            <p className="secret">{new URL(uri).searchParams.get('secret')?.replace(/.{4}(?=.)/g, '$& ')}</p>
            <CodeField name="code" label={t(securityMessages.firstCode)} inputMode="numeric" />
            <DialogButtons label={t(securityMessages.turnOn)} onCancel={() => setUri(null)} />
          </Form>
        </Dialog>
      )}
      {codes && <RecoveryCodes codes={codes} onClose={() => setCodes(null)} />}
    </Row>
  );
}
