import type { ReactNode } from 'react';
import { ActionButton, DialogButton } from '../../shared/action-buttons.js';
import type { ButtonProps } from '../../shared/button.js';
import type { Values } from '../../shared/form.js';
import { t, type Message } from '../../shared/language.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import type { Outcome } from '../../shared/use-action.js';
import { commonMessages } from '../common.messages.js';

interface AskFirstProps {
  label: Message;
  /** What the button acts on, for a screen reader in a list of such buttons. */
  name?: string;
  question: Message;
  lead?: Message;
  act: () => Promise<Outcome>;
}

const inRow = (label: Message, name: string | undefined): Pick<ButtonProps, 'look' | 'aria-label'> =>
  name === undefined ? {} : { look: 'quiet', 'aria-label': `${t(label)}: ${name}` };

export function AskFirst({ label, name, question, lead = commonMessages.irreversible, act }: AskFirstProps): ReactNode {
  return (
    <DialogButton
      {...inRow(label, name)}
      label={t(label)}
      title={t(question)}
      lead={t(lead)}
      submit={t(label)}
      isDanger
      onSubmit={act}
    />
  );
}

export function RowAction({ label, name, act }: Pick<AskFirstProps, 'label' | 'name' | 'act'>): ReactNode {
  return (
    <ActionButton {...inRow(label, name)} act={act}>
      {t(label)}
    </ActionButton>
  );
}

interface FormButtonProps extends Pick<AskFirstProps, 'label' | 'name' | 'lead'> {
  submit?: Message;
  onSubmit: (value: Values) => Promise<Outcome>;
  children: ReactNode;
}

export function FormButton({ label, name, lead, submit = sharedMessages.save, ...form }: FormButtonProps): ReactNode {
  return (
    <DialogButton
      {...inRow(label, name)}
      label={t(label)}
      title={t(label)}
      lead={lead && t(lead)}
      submit={t(submit)}
      {...form}
    />
  );
}

/** A screen's main button. */
export function NewButton({ label, lead, ...form }: Omit<FormButtonProps, 'name' | 'submit'>): ReactNode {
  return (
    <DialogButton
      look="primary"
      icon="plus"
      label={t(label)}
      title={t(label)}
      lead={lead && t(lead)}
      submit={t(commonMessages.create)}
      {...form}
    />
  );
}
