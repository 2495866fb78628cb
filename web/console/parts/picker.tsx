import { useState, type ReactNode } from 'react';
import { nameOf } from '../../shared/avatar.js';
import { t, type Message } from '../../shared/language.js';
import { rollcall } from '../../shared/page.js';
import type { Outcome } from '../../shared/use-action.js';
import { accessMessages } from '../access/access.messages.js';
import { commonMessages } from '../common.messages.js';
import { refusal } from '../live/mutate.js';
import { useLive } from '../live/use-live.js';
import { useViewer } from '../live/viewer.js';
import {
  FindByUsernameDocument,
  FindGroupsDocument,
  FindRolesDocument,
  FindUsersDocument,
} from '../operations.generated.js';
import { SearchBox, useThrottled } from './search-box.js';

export interface Candidate {
  id: string;
  name: string;
  detail?: string | null;
}

/** Finds a few candidates for what has been typed. */
export type Finder = (search: string, signal: AbortSignal) => Promise<Candidate[]>;

interface PickerProps {
  name: string;
  label: Message;
  find: Finder;
  hint?: Message | undefined;
  /** Otherwise it takes one. */
  takesMany?: boolean;
}

/** Chooses among more things than a list could show. The form gets their ids under `name`. */
export function Picker({ name, label, find, hint, takesMany = false }: PickerProps): ReactNode {
  const [text, setText] = useState('');
  const [chosen, setChosen] = useState<Candidate[]>([]);
  const search = useThrottled(text.trim());
  const { value: found, fallback } = useLive(search, (signal) => find(search, signal), {});
  const offered = found && [...chosen.filter(({ id }) => !found.some((each) => each.id === id)), ...found];
  const isChosen = ({ id }: Candidate): boolean => chosen.some((each) => each.id === id);

  function toggle(candidate: Candidate): void {
    if (isChosen(candidate)) setChosen(chosen.filter(({ id }) => id !== candidate.id));
    else setChosen([...(takesMany ? chosen : []), candidate]);
  }

  return (
    <fieldset className="picker">
      <legend>{t(label)}</legend>
      <SearchBox label={`${t(commonMessages.search)}: ${t(label)}`} text={text} onChange={setText} />
      <div className="candidates">
        {offered?.map((candidate) => (
          <label key={candidate.id}>
            <input
              type={takesMany ? 'checkbox' : 'radio'}
              name={name}
              value={candidate.id}
              checked={isChosen(candidate)}
              onChange={() => toggle(candidate)}
            />
            <span>{candidate.name}</span>
            <span className="muted">{candidate.detail}</span>
          </label>
        )) ?? fallback}
        {offered?.length === 0 && <p className="muted">{t(hint ?? commonMessages.noMatch)}</p>}
      </div>
    </fieldset>
  );
}

/** Runs `work` with the id that a picker has, or says that it has none. */
export async function withPicked(id: string, work: (id: string) => Promise<Outcome>): Promise<Outcome> {
  return id === '' ? refusal(null, commonMessages.choose) : work(id);
}

export const findGroups: Finder = async (search, signal) =>
  (await rollcall.request(FindGroupsDocument, { search }, { signal })).groups.nodes;

export const findRoles: Finder = async (search, signal) =>
  (await rollcall.request(FindRolesDocument, { search }, { signal })).roles.nodes;

const findUsers: Finder = async (search, signal) =>
  (await rollcall.request(FindUsersDocument, { search }, { signal })).users.nodes.map((user) => ({
    id: user.id,
    name: nameOf(user),
    detail: nameOf(user) === user.email ? null : user.email,
  }));

const findByUsername: Finder = async (username, signal) => {
  const { user } = username ? await rollcall.request(FindByUsernameDocument, { username }, { signal }) : { user: null };
  return user ? [{ id: user.id, name: nameOf(user) }] : [];
};

/** Without `users:read`, a person can be found only by their username. */
export function UserPicker({ name }: { name: string }): ReactNode {
  const how = useViewer().may('users:read')
    ? { find: findUsers }
    : { find: findByUsername, hint: accessMessages.byUsername };
  return <Picker name={name} label={commonMessages.user} {...how} />;
}
