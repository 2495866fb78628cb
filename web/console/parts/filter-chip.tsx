import type { ReactNode } from 'react';
import { Button } from '../../shared/button.js';
import { t, type Message } from '../../shared/language.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import { setView } from '../navigation.js';

/** A filter that the URL holds under `name`, with a button that takes it away. */
export function FilterChip({
  name,
  label,
  children,
}: {
  name: string;
  label: Message;
  children: ReactNode;
}): ReactNode {
  return (
    <span className="chip">
      {t(label)}: {children}
      <Button
        look="quiet"
        icon="close"
        aria-label={`${t(sharedMessages.remove)}: ${t(label)}`}
        onClick={() => setView({ [name]: null })}
      />
    </span>
  );
}
