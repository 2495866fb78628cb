import type { ReactNode } from 'react';
import { Field, PasswordField } from '../../shared/field.js';
import type { Values } from '../../shared/form.js';
import { t } from '../../shared/language.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import type { Outcome } from '../../shared/use-action.js';
import { mutate } from '../live/mutate.js';
import { navigate } from '../navigation.js';
import { CreateUserDocument } from '../operations.generated.js';
import { NewButton } from '../parts/buttons.js';
import { usersMessages } from './users.messages.js';

async function create(value: Values): Promise<Outcome> {
  const names = ['email', 'username', 'firstName', 'lastName', 'password'];
  const input = Object.fromEntries(names.map((name) => [name, value(name) || null]));
  const payload = await mutate(CreateUserDocument, { input });
  if (payload.user) navigate(`users/${payload.user.id}`);
  return payload;
}

export function NewUser(): ReactNode {
  return (
    <NewButton label={usersMessages.newUser} lead={usersMessages.newUserLead} onSubmit={create}>
      <Field name="email" type="email" label={t(sharedMessages.email)} autoComplete="off" />
      <Field name="username" label={t(sharedMessages.username)} autoComplete="off" />
      <div className="pair">
        <Field name="firstName" label={t(sharedMessages.firstName)} autoComplete="off" />
        <Field name="lastName" label={t(sharedMessages.lastName)} autoComplete="off" />
      </div>
      <PasswordField
        name="password"
        label={t(sharedMessages.password)}
        hint={t(usersMessages.optionalPassword)}
        autoComplete="new-password"
        required={false}
      />
    </NewButton>
  );
}
