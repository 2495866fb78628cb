import type { ReactNode } from 'react';
import { Button } from '../../shared/button.js';
import { t } from '../../shared/language.js';
import { announce } from '../../shared/news.js';
import { rollcall } from '../../shared/page.js';
import { messageOf, type Outcome, type Problem } from '../../shared/use-action.js';
import { commonMessages } from '../common.messages.js';
import { tell } from '../live/feed.js';
import { useViewer } from '../live/viewer.js';
import {
  AddMemberDocument,
  DeleteUserDocument,
  RestoreUserDocument,
  UpdateUserDocument,
  type UserStatus,
} from '../operations.generated.js';
import { AskFirst, FormButton, RowAction } from '../parts/buttons.js';
import { countOf } from '../parts/format.js';
import { findGroups, Picker, withPicked } from '../parts/picker.js';
import { usersMessages } from './users.messages.js';

/** Names by id. It is kept while the list scrolls and the search changes. */
export type Selected = ReadonlyMap<string, string>;

interface SelectionProps {
  selected: Selected;
  setSelected: (selected: Selected) => void;
  areDeleted: boolean;
}

/** What can be done to all the users that are ticked. */
export function SelectionBar({ selected, setSelected, areDeleted }: SelectionProps): ReactNode {
  const { may } = useViewer();
  const question = usersMessages.selected(countOf(selected.size));

  /** One at a time, so that a refusal costs that user alone. Those who were refused stay selected. */
  async function each(act: (id: string) => Promise<{ payload: NonNullable<Outcome> }>): Promise<Outcome> {
    const refused = new Map<string, string>();
    const userErrors: Problem[] = [];
    for (const [id, name] of selected) {
      const reasons = await act(id).then(
        ({ payload }) => payload.userErrors.map(({ message }) => message),
        (error: unknown) => [messageOf(error)],
      );
      if (reasons.length === 0) continue;
      refused.set(id, name);
      userErrors.push({ field: null, message: `${name}: ${reasons.join(' ')}` });
    }
    tell('own');
    if (refused.size === 0) announce(t(commonMessages.finished));
    setSelected(refused);
    return { userErrors };
  }

  const setStatus = (status: UserStatus): Promise<Outcome> =>
    each((id) => rollcall.request(UpdateUserDocument, { id, input: { status } }));
  const addTo = (groupId: string): Promise<Outcome> =>
    each((id) => rollcall.request(AddMemberDocument, { groupId, userId: id }));

  return (
    <div className="selection" role="region" aria-label={t(question)}>
      <strong>{t(question)}</strong>
      <div className="buttons">
        {may('users:write') && areDeleted && (
          <RowAction
            label={usersMessages.restore}
            act={() => each((id) => rollcall.request(RestoreUserDocument, { id }))}
          />
        )}
        {may('access:manage') && !areDeleted && (
          <FormButton
            label={usersMessages.addToGroup}
            submit={commonMessages.add}
            onSubmit={(value) => withPicked(value('groupId'), addTo)}
          >
            <Picker name="groupId" label={commonMessages.group} find={findGroups} />
          </FormButton>
        )}
        {may('users:write') && !areDeleted && (
          <>
            <RowAction label={usersMessages.activate} act={() => setStatus('ACTIVE')} />
            <AskFirst
              label={usersMessages.deactivate}
              question={question}
              lead={usersMessages.deactivateLead}
              act={() => setStatus('INACTIVE')}
            />
            <AskFirst
              label={commonMessages.delete}
              question={question}
              lead={usersMessages.deleteLead}
              act={() => each((id) => rollcall.request(DeleteUserDocument, { id }))}
            />
          </>
        )}
        <Button
          look="quiet"
          icon="close"
          aria-label={t(usersMessages.deselect)}
          onClick={() => setSelected(new Map())}
        />
      </div>
    </div>
  );
}
