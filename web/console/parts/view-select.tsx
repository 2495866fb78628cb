import type { ReactNode } from 'react';
import { Options, type Choice } from '../../shared/field.js';
import { t, type Message } from '../../shared/language.js';
import { commonMessages } from '../common.messages.js';
import { setView, useView } from '../navigation.js';

interface ViewSelectProps {
  name: string;
  label: Message;
  choices: readonly Choice[];
  usual?: string;
}

/** A choice that the URL holds. */
export function ViewSelect({ name, label, choices, usual = '' }: ViewSelectProps): ReactNode {
  return (
    <div className="control">
      <select
        aria-label={t(label)}
        value={useView()[name] ?? usual}
        onChange={({ target }) => setView({ [name]: target.value })}
      >
        <Options of={choices} />
      </select>
    </div>
  );
}

/** The choice that leaves a filter off, such as "Status: All". */
export const anyChoice = (label: Message): Choice => ['', `${t(label)}: ${t(commonMessages.all)}`];
