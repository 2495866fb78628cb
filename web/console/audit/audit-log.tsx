import type { ReactNode } from 'react';
import type { Choice } from '../../shared/field.js';
import { t } from '../../shared/language.js';
import type { Outcome } from '../../shared/use-action.js';
import { commonMessages } from '../common.messages.js';
import { setView, useView } from '../navigation.js';
import { AuditActionValues, AuditEventsDocument } from '../operations.generated.js';
import { FormButton } from '../parts/buttons.js';
import { FilterChip } from '../parts/filter-chip.js';
import { instantIn, isId, wordsOf } from '../parts/format.js';
import { Name, WithNames } from '../parts/names.js';
import { UserPicker, withPicked } from '../parts/picker.js';
import { Empty, Screen } from '../parts/screen.js';
import { ScrollingList } from '../parts/scrolling-list.js';
import { Time, TwoLines } from '../parts/values.js';
import { anyChoice, ViewSelect } from '../parts/view-select.js';
import { usersMessages } from '../users/users.messages.js';
import { auditMessages } from './audit.messages.js';

/** A session has no name, and a role's is a detail of its own. */
const HIDDEN_DETAILS = ['sessionId', 'roleId'];

function PersonFilter({ id }: { id: string | undefined }): ReactNode {
  if (id !== undefined)
    return (
      <WithNames ids={[id]}>
        <FilterChip name="person" label={auditMessages.person}>
          <Name id={id} />
        </FilterChip>
      </WithNames>
    );
  const choose = (person: string): Promise<Outcome> => {
    setView({ person });
    return Promise.resolve(null);
  };
  return (
    <FormButton
      label={auditMessages.person}
      submit={usersMessages.apply}
      onSubmit={(value) => withPicked(value('person'), choose)}
    >
      <UserPicker name="person" />
    </FormButton>
  );
}

function TimeFilter({ name }: { name: 'since' | 'until' }): ReactNode {
  return (
    <label className="control labelled">
      <span className="muted">{t(auditMessages[name])}</span>
      <input
        type="datetime-local"
        defaultValue={useView()[name]}
        onChange={({ target }) => setView({ [name]: target.value })}
      />
    </label>
  );
}

export function AuditLog(): ReactNode {
  const view = useView();
  const action = AuditActionValues.find((each) => each === view.action);
  const involvedId = view.person !== undefined && isId(view.person) ? view.person.toLowerCase() : undefined;
  const choices = AuditActionValues.map((each): Choice => [each, wordsOf(each)]);

  return (
    <Screen title={t(commonMessages.audit)}>
      <div className="toolbar">
        <ViewSelect
          name="action"
          label={auditMessages.action}
          choices={[anyChoice(auditMessages.action), ...choices]}
        />
        <PersonFilter id={involvedId} />
        <TimeFilter name="since" />
        <TimeFilter name="until" />
      </div>
      <ScrollingList
        label={t(commonMessages.audit)}
        query={AuditEventsDocument}
        variables={{
          actions: action && [action],
          involvedId,
          since: instantIn(view.since),
          until: instantIn(view.until),
        }}
        pick={({ auditEvents }) => auditEvents}
        watch={{ types: /./, polls: true }}
        empty={<Empty icon="search">{t(commonMessages.noMatch)}</Empty>}
        columns={[
          auditMessages.action,
          commonMessages.by,
          commonMessages.about,
          auditMessages.details,
          commonMessages.time,
        ]}
        idsIn={({ actorId, subjectId, details }) => [
          actorId,
          subjectId,
          ...details
            .filter(({ name, value }) => !HIDDEN_DETAILS.includes(name) && isId(value))
            .map(({ value }) => value),
        ]}
        cells={({ action: happened, actorId, subjectId, address, details, createdAt }) => [
          <strong>{wordsOf(happened)}</strong>,
          <TwoLines below={address}>
            <Name id={actorId} />
          </TwoLines>,
          <Name id={subjectId} />,
          details
            .filter(({ name }) => !HIDDEN_DETAILS.includes(name))
            .map(({ name, value }) => (
              <p key={name}>
                <span className="muted">{name.replace(/Id$/, '')}</span> {isId(value) ? <Name id={value} /> : value}
              </p>
            )),
          <Time of={createdAt} />,
        ]}
      />
    </Screen>
  );
}
