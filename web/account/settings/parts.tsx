import { useState, type ReactNode } from 'react';
import { Button, type ButtonProps } from '../../shared/button.js';
import { Dialog, DialogButtons } from '../../shared/dialog.js';
import { Form, type Values } from '../../shared/form.js';
import { useAction, type Outcome } from '../../shared/use-action.js';
import { hasWorked } from './account.js';

export function Section({ id, title, children }: { id: string; title: string; children: ReactNode }): ReactNode {
  return (
    <section id={id} aria-labelledby={`${id}-title`}>
      <h2 id={`${id}-title`}>{title}</h2>
      <div className="panel">{children}</div>
    </section>
  );
}

interface RowProps {
  mark: ReactNode;
  title: ReactNode;
  detail?: ReactNode;
  children?: ReactNode;
}

export function Row({ mark, title, detail, children }: RowProps): ReactNode {
  return (
    <div className="row">
      <span className="row-mark">{mark}</span>
      <div className="row-text">
        <h3>{title}</h3>
        {detail && <p className="muted">{detail}</p>}
      </div>
      {children && <div className="buttons">{children}</div>}
    </div>
  );
}

/** Acts at once, and shows what goes wrong beside itself. */
export function ActionButton({ act, ...button }: ButtonProps & { act: () => Promise<Outcome> }): ReactNode {
  const { isBusy, problems, run } = useAction();
  return (
    <>
      <Button isBusy={isBusy} onClick={() => run(act)} {...button} />
      {problems.map(({ message }) => (
        <p key={message} className="row-problem" role="alert">
          {message}
        </p>
      ))}
    </>
  );
}

interface DialogButtonProps extends Pick<ButtonProps, 'look' | 'aria-label'> {
  label: string;
  title: string;
  lead?: string;
  submit: string;
  isDanger?: boolean;
  onSubmit: (value: Values) => Promise<Outcome>;
  children?: ReactNode;
}

/** Opens a form, which closes once it has worked. */
export function DialogButton({
  label,
  title,
  lead,
  submit,
  isDanger,
  onSubmit,
  children,
  ...button
}: DialogButtonProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);

  async function send(value: Values): Promise<Outcome> {
    const outcome = await onSubmit(value);
    if (hasWorked(outcome)) close();
    return outcome;
  }

  return (
    <>
      <Button onClick={() => setOpen(true)} {...button}>
        {label}
      </Button>
      {isOpen && (
        <Dialog title={title} lead={lead} onClose={close}>
          <Form onSubmit={send}>
            {children}
            <DialogButtons label={submit} isDanger={isDanger} onCancel={close} />
          </Form>
        </Dialog>
      )}
    </>
  );
}

export function saveFile(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // The download may not have begun when the click returns.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
