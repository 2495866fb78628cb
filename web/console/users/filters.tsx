import type { ReactNode } from 'react';
import { CountryField } from '../../shared/country-field.js';
import { Field, SelectField, type Choice } from '../../shared/field.js';
import type { Values } from '../../shared/form.js';
import { t, type Message } from '../../shared/language.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import type { Outcome } from '../../shared/use-action.js';
import { commonMessages } from '../common.messages.js';
import { useViewer } from '../live/viewer.js';
import { setView, useView } from '../navigation.js';
import { FormButton } from '../parts/buttons.js';
import { FilterChip } from '../parts/filter-chip.js';
import { isId } from '../parts/format.js';
import { Name, WithNames } from '../parts/names.js';
import { findGroups, findRoles, Picker } from '../parts/picker.js';
import { usersMessages } from './users.messages.js';
import { MORE_FILTERS } from './view.js';

const LABELS: Partial<Record<string, Message>> = {
  verified: usersMessages.verified,
  country: sharedMessages.country,
  department: usersMessages.department,
  dormant: usersMessages.dormantSince,
  group: commonMessages.group,
  role: commonMessages.role,
};

export function MoreFilters(): ReactNode {
  const view = useView();
  const { may } = useViewer();
  const yesOrNo: Choice[] = [
    ['', '–'],
    ['yes', t(commonMessages.yes)],
    ['no', t(commonMessages.no)],
  ];

  function apply(value: Values): Promise<Outcome> {
    const given = Object.fromEntries(MORE_FILTERS.map((name) => [name, value(name).trim()]));
    // A picker starts empty, so an empty one leaves its filter as it is.
    setView({ ...given, group: value('group') || view.group, role: value('role') || view.role });
    return Promise.resolve({ userErrors: [] });
  }

  return (
    <FormButton label={usersMessages.filters} submit={usersMessages.apply} onSubmit={apply}>
      <div className="pair">
        <SelectField name="verified" label={t(usersMessages.verified)} choices={yesOrNo} defaultValue={view.verified} />
        <CountryField defaultValue={view.country} />
        <Field name="department" label={t(usersMessages.department)} defaultValue={view.department} />
        <Field name="dormant" type="date" label={t(usersMessages.dormantSince)} defaultValue={view.dormant} />
        {may('access:read') && <Picker name="group" label={commonMessages.group} find={findGroups} />}
        {may('access:read') && <Picker name="role" label={commonMessages.role} find={findRoles} />}
      </div>
    </FormButton>
  );
}

export function ActiveFilters(): ReactNode {
  const view = useView();
  const set = MORE_FILTERS.filter((name) => view[name]);
  function shown(name: string, value = ''): ReactNode {
    if (name === 'verified') return t(value === 'yes' ? commonMessages.yes : commonMessages.no);
    return isId(value) ? <Name id={value} /> : value;
  }

  return (
    set.length > 0 && (
      <WithNames ids={set.map((name) => view[name] ?? '').filter(isId)}>
        <div className="inline">
          {set.map((name) => (
            <FilterChip key={name} name={name} label={LABELS[name] ?? usersMessages.filters}>
              {shown(name, view[name])}
            </FilterChip>
          ))}
        </div>
      </WithNames>
    )
  );
}
