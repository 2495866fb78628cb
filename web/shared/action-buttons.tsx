import { useState, type ReactNode } from 'react';
import { Button, type ButtonProps } from './button.js';
import { Dialog, DialogButtons } from './dialog.js';
import { Form, type Values } from './form.js';
import { hasWorked, useAction, type Outcome } from './use-action.js';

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

interface DialogButtonProps extends Pick<ButtonProps, 'look' | 'icon' | 'aria-label'> {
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
