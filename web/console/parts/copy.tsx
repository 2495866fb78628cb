import { useRef, useState, type ReactNode } from 'react';
import { Button } from '../../shared/button.js';
import { t } from '../../shared/language.js';
import { commonMessages } from '../common.messages.js';

const THANKS_TIME = 2000;

export function Copyable({ text, label }: { text: string; label: string }): ReactNode {
  const [isCopied, setCopied] = useState(false);
  const code = useRef<HTMLElement>(null);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
      setTimeout(() => setCopied(false), THANKS_TIME);
    } catch {
      // Without https there is no clipboard, so the text is selected for the keyboard's own shortcut.
      if (code.current) getSelection()?.selectAllChildren(code.current);
    }
  }

  const action = t(isCopied ? commonMessages.copied : commonMessages.copy);
  return (
    <div className="copyable">
      <code ref={code}>{text}</code>
      <Button
        look="quiet"
        icon={isCopied ? 'check' : 'copy'}
        aria-label={`${action}: ${label}`}
        title={action}
        onClick={() => void copy()}
      />
    </div>
  );
}
