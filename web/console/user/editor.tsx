import { useState, type ReactNode } from 'react';
import { Alert } from '../../shared/alert.js';
import { Button } from '../../shared/button.js';
import { Form, Submit } from '../../shared/form.js';
import { t, type Message } from '../../shared/language.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import type { Outcome } from '../../shared/use-action.js';
import { commonMessages } from '../common.messages.js';
import { mutate } from '../live/mutate.js';
import { UpdateUserDocument, type UpdateUserInput, type WholeUserFragment } from '../operations.generated.js';
import { userMessages } from './user.messages.js';

type Texts = Partial<Record<string, string>>;

/** Makes a control show a field of the editor. */
export type Bind = (name: string) => {
  name: string;
  value: string;
  onChange: (event: { target: { value: string } }) => void;
};

interface EditorProps {
  user: WholeUserFragment;
  /** The stored values, as the controls show them. */
  stored: Texts;
  labels: Partial<Record<string, Message>>;
  /** Turns the edited texts into the mutation's input, or refuses them. */
  inputOf: (edits: Texts) => UpdateUserInput | NonNullable<Outcome>;
  children: (bind: Bind) => ReactNode;
}

/** Fields that nobody has touched here stay live. Only the touched ones are saved, and never over a change that the viewer has not been shown. */
export function Editor({ user, stored, labels, inputOf, children }: EditorProps): ReactNode {
  const [draft, setDraft] = useState<{ base: Texts; edits: Texts } | null>(null);
  const [savedOver, setSavedOver] = useState<number | null>(null);
  const canEdit = user.canChange && user.deletedAt === null;
  const changedMeanwhile =
    draft && savedOver === null ? Object.keys(stored).filter((name) => stored[name] !== draft.base[name]) : [];

  // What was typed stays in the fields until the saved user has arrived.
  if (savedOver !== null && user.version > savedOver) {
    setDraft(null);
    setSavedOver(null);
  }

  const bind: Bind = (name) => ({
    name,
    value: draft?.edits[name] ?? stored[name] ?? '',
    onChange: ({ target }) =>
      setDraft({ base: draft?.base ?? stored, edits: { ...draft?.edits, [name]: target.value } }),
  });

  async function save(): Promise<Outcome> {
    const input = inputOf(draft?.edits ?? {});
    if ('userErrors' in input) return input;
    setSavedOver(null);
    const payload = await mutate(
      UpdateUserDocument,
      { id: user.id, input, expectedVersion: user.version },
      commonMessages.saved,
    );
    if (payload.user?.version === user.version) setDraft(null);
    else if (payload.user) setSavedOver(user.version);
    return payload;
  }

  return (
    <div className="inset">
      <Form onSubmit={save}>
        {changedMeanwhile.length > 0 && (
          <Alert tone="warning">
            <p>{t(userMessages.changedMeanwhile)}</p>
            {changedMeanwhile.map((name) => (
              <p key={name}>
                <strong>{t(labels[name] ?? userMessages.profile)}:</strong> {stored[name] || '–'}
              </p>
            ))}
          </Alert>
        )}
        <fieldset className="stack" disabled={!canEdit}>
          {children(bind)}
        </fieldset>
        {canEdit && (
          <div className="buttons">
            {draft && (
              <Button look="quiet" onClick={() => setDraft(null)}>
                {t(userMessages.discard)}
              </Button>
            )}
            <Submit look={draft ? 'primary' : 'secondary'}>
              {t(changedMeanwhile.length > 0 ? userMessages.saveAnyway : sharedMessages.save)}
            </Submit>
          </div>
        )}
      </Form>
    </div>
  );
}
