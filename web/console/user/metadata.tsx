import type { ReactNode } from 'react';
import { TextArea } from '../../shared/field.js';
import { t } from '../../shared/language.js';
import { Section } from '../../shared/section.js';
import type { Outcome } from '../../shared/use-action.js';
import { refusal } from '../live/mutate.js';
import { useViewer } from '../live/viewer.js';
import type { UpdateUserInput, WholeUserFragment } from '../operations.generated.js';
import { Editor } from './editor.js';
import { FIELD_LABELS } from './field-labels.js';
import { userMessages } from './user.messages.js';

type JsonObject = Record<string, unknown>;

const FIELDS = ['userMetadata', 'appMetadata'] as const;

const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The API merges what it is given, so a key that was taken out has to be sent as null. */
function patchBetween(before: unknown, after: JsonObject): JsonObject {
  const former = new Map(isObject(before) ? Object.entries(before) : []);
  const removed = [...former.keys()].map((key): [string, unknown] => [key, null]);
  const kept = Object.entries(after).map(([key, value]): [string, unknown] => [
    key,
    isObject(value) ? patchBetween(former.get(key), value) : value,
  ]);
  return Object.fromEntries([...removed, ...kept]);
}

function objectIn(text: string): JsonObject | null {
  try {
    const value: unknown = JSON.parse(text.trim() || '{}');
    return isObject(value) ? value : null;
  } catch {
    return null;
  }
}

export function Metadata({ user }: { user: WholeUserFragment }): ReactNode {
  const { may } = useViewer();

  function inputOf(edits: Partial<Record<string, string>>): UpdateUserInput | NonNullable<Outcome> {
    const input: UpdateUserInput = {};
    for (const field of FIELDS) {
      const text = edits[field];
      const object = text === undefined ? undefined : objectIn(text);
      if (object === null) return refusal(field, userMessages.notAnObject);
      if (object) input[field] = patchBetween(user[field], object);
    }
    return input;
  }

  const stored = Object.fromEntries(FIELDS.map((field) => [field, JSON.stringify(user[field], null, 2)]));
  return (
    <Section id="metadata" title={t(userMessages.metadata)}>
      <Editor user={user} stored={stored} labels={FIELD_LABELS} inputOf={inputOf}>
        {(bind) => (
          <div className="pair">
            {FIELDS.map((field) => (
              <TextArea
                key={field}
                {...bind(field)}
                label={t(userMessages[field])}
                hint={t(userMessages[`${field}Hint`])}
                className="json"
                rows={6}
                spellCheck={false}
                readOnly={field === 'appMetadata' && !may('users:write')}
              />
            ))}
          </div>
        )}
      </Editor>
    </Section>
  );
}
