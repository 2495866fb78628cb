import type { ReactNode } from 'react';
import { Button } from '../../shared/button.js';
import { Dialog } from '../../shared/dialog.js';
import { t } from '../../shared/language.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import { Store, useStore } from '../../shared/store.js';
import type { Outcome } from '../../shared/use-action.js';
import { commonMessages } from '../common.messages.js';
import { Copyable } from './copy.js';

const shown = new Store<string | null>(null);

/** Shows the secret of a mutation's payload, which the server will never give again. */
export async function showingSecret(work: Promise<NonNullable<Outcome> & { secret: string | null }>): Promise<Outcome> {
  const payload = await work;
  shown.set(payload.secret);
  return payload;
}

export function ShownSecret(): ReactNode {
  const secret = useStore(shown);
  const close = (): void => shown.set(null);
  return (
    secret !== null && (
      <Dialog title={t(commonMessages.secret)} lead={t(commonMessages.secretLead)} onClose={close}>
        <div className="stack">
          <Copyable text={secret} label={t(commonMessages.secret)} />
          <div className="buttons">
            <Button look="primary" onClick={close}>
              {t(sharedMessages.done)}
            </Button>
          </div>
        </div>
      </Dialog>
    )
  );
}
