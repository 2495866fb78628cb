import { useRef, useState, type ChangeEvent, type ReactNode } from 'react';
import { Avatar, nameOf } from '../../shared/avatar.js';
import { Button } from '../../shared/button.js';
import { CountryField } from '../../shared/country-field.js';
import { Field, TextArea } from '../../shared/field.js';
import { Form, Problems, Submit } from '../../shared/form.js';
import { dateOf, t } from '../../shared/language.js';
import { rollcall } from '../../shared/page.js';
import { Row } from '../../shared/section.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import { hasWorked, useAction, type Outcome } from '../../shared/use-action.js';
import { ClearAvatarDocument, SetAvatarDocument, UpdateProfileDocument } from '../operations.generated.js';
import { useAccount } from './account.js';
import { accountMessages } from './account.messages.js';

type Name = 'firstName' | 'lastName' | 'nickname' | 'username' | 'phone' | 'address' | 'country';

function Picture(): ReactNode {
  const { me, change } = useAccount();
  const chooser = useRef<HTMLInputElement>(null);
  const { isBusy, problems, run } = useAction();

  function upload({ target }: ChangeEvent<HTMLInputElement>): void {
    const file = target.files?.[0];
    if (file)
      run(async () =>
        change(rollcall.request(SetAvatarDocument, { id: me.id, imageId: (await rollcall.upload(file)).id })),
      );
    target.value = '';
  }

  return (
    <div className="portrait">
      <Row mark={<Avatar user={me} />} title={nameOf(me)} detail={t(accountMessages.since(dateOf(me.createdAt)))}>
        {me.avatarUrl !== null && (
          <Button look="quiet" onClick={() => run(() => change(rollcall.request(ClearAvatarDocument, { id: me.id })))}>
            {t(accountMessages.removePicture)}
          </Button>
        )}
        <Button isBusy={isBusy} onClick={() => chooser.current?.click()}>
          {t(accountMessages.uploadPicture)}
        </Button>
        <input
          ref={chooser}
          hidden
          type="file"
          accept="image/jpeg,image/png,image/webp,image/gif,image/avif"
          onChange={upload}
        />
      </Row>
      <Problems of={problems} />
    </div>
  );
}

/** It sends only what was edited. The other fields follow what happens elsewhere. */
export function Profile(): ReactNode {
  const { me, change } = useAccount();
  const [edits, setEdits] = useState<Partial<Record<Name, string>>>({});
  const bound = (
    name: Name,
  ): { name: Name; value: string; onChange: (event: { target: { value: string } }) => void } => ({
    name,
    value: edits[name] ?? me[name] ?? '',
    onChange: ({ target: { value } }) => setEdits((former) => ({ ...former, [name]: value })),
  });

  async function save(): Promise<Outcome> {
    const outcome = await change(
      rollcall.request(UpdateProfileDocument, { id: me.id, input: edits }),
      t(accountMessages.saved),
    );
    if (hasWorked(outcome)) setEdits((latest) => (latest === edits ? {} : latest));
    return outcome;
  }

  return (
    <>
      <Picture />
      <div className="inset">
        <Form onSubmit={save}>
          <div className="pair">
            <Field {...bound('firstName')} label={t(sharedMessages.firstName)} autoComplete="given-name" />
            <Field {...bound('lastName')} label={t(sharedMessages.lastName)} autoComplete="family-name" />
            <Field {...bound('nickname')} label={t(sharedMessages.nickname)} autoComplete="nickname" />
            <Field
              {...bound('username')}
              label={t(sharedMessages.username)}
              autoComplete="off"
              autoCapitalize="none"
              spellCheck={false}
            />
            <Field {...bound('phone')} label={t(sharedMessages.phone)} type="tel" autoComplete="tel" />
            <CountryField {...bound('country')} autoComplete="country" />
          </div>
          <TextArea {...bound('address')} label={t(sharedMessages.address)} rows={2} autoComplete="street-address" />
          <div className="buttons">
            <Submit>{t(sharedMessages.save)}</Submit>
          </div>
        </Form>
      </div>
    </>
  );
}
