import { useId, useLayoutEffect, useRef, type ReactNode } from 'react';
import { Button } from './button.js';
import { Submit } from './form.js';
import { t } from './language.js';
import { sharedMessages } from './shared.messages.js';

interface DialogProps {
  title: string;
  lead?: string;
  onClose: () => void;
  children: ReactNode;
}

/** Open for as long as it is rendered. The browser keeps the focus inside, and gives it back afterwards. */
export function Dialog({ title, lead, onClose, children }: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();

  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    return (): void => element?.close();
  }, []);

  return (
    <dialog
      ref={dialog}
      aria-labelledby={id}
      onClose={(event) => {
        if (event.target === event.currentTarget) onClose();
      }}
    >
      <div className="dialog-head">
        <h2 id={id}>{title}</h2>
        {lead && <p className="muted">{lead}</p>}
      </div>
      {children}
    </dialog>
  );
}

export function DialogButtons({
  label,
  isDanger = false,
  onCancel,
}: {
  label: string;
  isDanger?: boolean;
  onCancel: () => void;
}): ReactNode {
  return (
    <div className="buttons">
      <Button onClick={onCancel}>{t(sharedMessages.cancel)}</Button>
      <Submit look={isDanger ? 'danger' : 'primary'}>{label}</Submit>
    </div>
  );
}
