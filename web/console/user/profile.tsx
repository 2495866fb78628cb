import type { ReactNode } from 'react';
import { CountryField } from '../../shared/country-field.js';
import { Field, TextArea } from '../../shared/field.js';
import { t } from '../../shared/language.js';
import { Section } from '../../shared/section.js';
import { commonMessages } from '../common.messages.js';
import { mutate } from '../live/mutate.js';
import { useViewer } from '../live/viewer.js';
import {
  ClearAvatarDocument,
  UpdateUserDocument,
  type UpdateUserInput,
  type WholeUserFragment,
} from '../operations.generated.js';
import { AskFirst, RowAction } from '../parts/buttons.js';
import { Copyable } from '../parts/copy.js';
import { Facts, Time } from '../parts/values.js';
import { usersMessages } from '../users/users.messages.js';
import { Editor } from './editor.js';
import { FIELD_LABELS, labelOf } from './field-labels.js';
import { Metadata } from './metadata.js';
import { userMessages } from './user.messages.js';

const LINES = ['firstName', 'lastName', 'email', 'username', 'nickname', 'phone', 'department'] as const;

function Summary({ user }: { user: WholeUserFragment }): ReactNode {
  const { id, email, emailVerified, avatarUrl, externalId } = user;
  const canWrite = useViewer().may('users:write') && user.canChange && user.deletedAt === null;
  const [canVerify, hasPicture] = [email !== null && !emailVerified, avatarUrl !== null];
  return (
    <Section id="summary" title={t(commonMessages.overview)}>
      <Facts
        of={[
          [t(usersMessages.verified), t(emailVerified ? commonMessages.yes : commonMessages.no)],
          [t(usersMessages.lastLogin), <Time of={user.lastLoginAt} />],
          [t(commonMessages.created), <Time of={user.createdAt} />],
          externalId !== null && [t(userMessages.externalId), externalId],
        ]}
      />
      <div className="inset stack tight">
        <Copyable text={id} label="id" />
        {canWrite && canVerify && (
          <RowAction
            label={userMessages.markVerified}
            act={() => mutate(UpdateUserDocument, { id, input: { emailVerified: true } })}
          />
        )}
        {canWrite && hasPicture && (
          <AskFirst
            label={userMessages.removePicture}
            question={userMessages.removePicture}
            act={() => mutate(ClearAvatarDocument, { id })}
          />
        )}
        {!user.canChange && <p className="muted">{t(userMessages.readOnly)}</p>}
      </div>
    </Section>
  );
}

export function Profile({ user }: { user: WholeUserFragment }): ReactNode {
  const stored = Object.fromEntries(
    [...LINES, 'country' as const, 'address' as const].map((name) => [name, user[name] ?? '']),
  );
  const inputOf = (edits: Partial<Record<string, string>>): UpdateUserInput =>
    Object.fromEntries(Object.entries(edits).map(([name, text]) => [name, text || null]));

  return (
    <div className="main-and-side">
      <div className="stack roomy">
        <Section id="profile" title={t(userMessages.profile)}>
          <Editor user={user} stored={stored} labels={FIELD_LABELS} inputOf={inputOf}>
            {(bind) => (
              <>
                <div className="pair">
                  {LINES.map((name) => (
                    <Field key={name} {...bind(name)} label={labelOf(name)} autoComplete="off" />
                  ))}
                  <CountryField {...bind('country')} />
                </div>
                <TextArea {...bind('address')} label={labelOf('address')} rows={2} />
              </>
            )}
          </Editor>
        </Section>
        <Metadata user={user} />
      </div>
      <Summary user={user} />
    </div>
  );
}
