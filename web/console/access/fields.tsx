import type { ReactNode } from 'react';
import { Checkbox, Field, TextArea } from '../../shared/field.js';
import type { Values } from '../../shared/form.js';
import { t } from '../../shared/language.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import { commonMessages } from '../common.messages.js';
import { useViewer } from '../live/viewer.js';
import { listIn } from '../parts/format.js';
import { accessMessages } from './access.messages.js';

export const namedIn = (value: Values): { name: string; description: string } => ({
  name: value('name'),
  description: value('description'),
});

export function NamedFields({ name, description }: { name?: string; description?: string | null }): ReactNode {
  return (
    <>
      <Field name="name" label={t(sharedMessages.name)} defaultValue={name} autoComplete="off" />
      <TextArea name="description" label={t(commonMessages.description)} defaultValue={description ?? ''} rows={2} />
    </>
  );
}

export const permissionsIn = (value: Values): string[] => [...value.all('own'), ...listIn(value('permissions'))];

/** It offers those of Rollcall's permissions that the viewer holds, since nobody can give any other. */
export function PermissionFields({ given = [] }: { given?: readonly string[] }): ReactNode {
  const offered = useViewer().permissions.filter(({ isHeld }) => isHeld);
  const others = given.filter((permission) => !offered.some(({ name }) => name === permission));
  return (
    <>
      <fieldset>
        <legend>{t(commonMessages.permissions)}</legend>
        <div className="ticks">
          {offered.map(({ name, description }) => (
            <Checkbox
              key={name}
              name="own"
              value={name}
              label={name}
              title={description}
              defaultChecked={given.includes(name)}
            />
          ))}
        </div>
      </fieldset>
      <TextArea
        name="permissions"
        label={t(accessMessages.otherPermissions)}
        hint={t(accessMessages.otherPermissionsHint)}
        defaultValue={others.join('\n')}
        rows={2}
        spellCheck={false}
      />
    </>
  );
}
