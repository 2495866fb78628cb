import type { ReactNode } from 'react';
import { Checkbox, Field } from '../../shared/field.js';
import type { Values } from '../../shared/form.js';
import { t, type Message } from '../../shared/language.js';
import { rollcall } from '../../shared/page.js';
import type { Outcome } from '../../shared/use-action.js';
import { refusal } from '../live/mutate.js';
import { useViewer } from '../live/viewer.js';
import { ChangeTypeValues, CursorAtDocument, type ChangeType, type ConsumerFragment } from '../operations.generated.js';
import { FormButton } from '../parts/buttons.js';
import { countOf, instantIn, wordsOf } from '../parts/format.js';
import { Badge } from '../parts/values.js';
import { streamMessages } from './stream.messages.js';

/** A webhook or a consumer. */
export type Reader = Pick<ConsumerFragment, 'lag' | 'fork'>;

export function backlogOf({ lag, fork }: Reader): string {
  if (lag === null) return t(streamMessages.lost);
  return t(fork ? streamMessages.forked : streamMessages.behind(countOf(lag)));
}

export function Lag(reader: Reader): ReactNode {
  return reader.lag === null || reader.fork ? <Badge tone="danger">{backlogOf(reader)}</Badge> : countOf(reader.lag);
}

/** Null if none is ticked. */
export function typesIn(value: Values): ChangeType[] | null {
  const types = ChangeTypeValues.filter((type) => value.all('types').includes(type));
  return types.length > 0 ? types : null;
}

export function TypeFields({ hint, given }: { hint: Message; given?: readonly string[] | null }): ReactNode {
  return (
    <fieldset>
      <legend>{t(streamMessages.types)}</legend>
      <p className="muted">{t(hint)}</p>
      <div className="ticks">
        {ChangeTypeValues.map((type) => (
          <Checkbox key={type} name="types" value={type} label={wordsOf(type)} defaultChecked={given?.includes(type)} />
        ))}
      </div>
    </fieldset>
  );
}

interface ReplayProps {
  reader: Reader;
  name?: string;
  moveTo: (after: string) => Promise<Outcome>;
}

export function Replay({ reader, name, moveTo }: ReplayProps): ReactNode {
  const { may } = useViewer();
  async function replay(value: Values): Promise<Outcome> {
    const time = instantIn(value('time'));
    const after = time ? (await rollcall.request(CursorAtDocument, { time })).changeCursorAt : value('after').trim();
    return after ? moveTo(after) : refusal('after', streamMessages.needsPlace);
  }

  return (
    <FormButton
      label={streamMessages.replay}
      name={name}
      lead={streamMessages.replayLead}
      submit={streamMessages.replay}
      onSubmit={replay}
    >
      {may('users:read') && <Field name="time" type="datetime-local" label={t(streamMessages.since)} />}
      <Field
        name="after"
        label={t(streamMessages.cursor)}
        defaultValue={reader.fork?.cursor}
        autoComplete="off"
        spellCheck={false}
      />
    </FormButton>
  );
}
