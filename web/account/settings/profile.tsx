import { useMemo, useRef, useState, type ChangeEvent, type ReactNode } from 'react';
import { Avatar, nameOf } from '../../shared/avatar.js';
import { Button } from '../../shared/button.js';
import { Field, FieldFrame } from '../../shared/field.js';
import { Form, Problems, Submit } from '../../shared/form.js';
import { dateOf, pageLanguage, t } from '../../shared/language.js';
import { useAction, type Outcome } from '../../shared/use-action.js';
import { frameMessages } from '../frame.messages.js';
import { ClearAvatarDocument, SetAvatarDocument, UpdateProfileDocument } from '../operations.generated.js';
import { rollcall } from '../page.js';
import { hasWorked, useAccount } from './account.js';
import { accountMessages } from './account.messages.js';
import { Row } from './parts.js';

type Name = 'firstName' | 'lastName' | 'nickname' | 'username' | 'phone' | 'address' | 'country';

/** Codes that browsers have a name for, but that stand for no country of ISO 3166-1. */
const NO_COUNTRIES = /AC|CP|CQ|DG|EA|EU|EZ|IC|QO|TA|UN|X[AB]|ZZ/;

function countries(): [code: string, name: string][] {
  const names = new Intl.DisplayNames(pageLanguage(), { type: 'region', fallback: 'none' });
  const letters = Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZ');
  return letters
    .flatMap((first) => letters.map((second) => first + second))
    .filter((code) => !NO_COUNTRIES.test(code) && new Intl.Locale(`und-${code}`).region === code)
    .flatMap((code): [string, string][] => (names.of(code) ? [[code, String(names.of(code))]] : []))
    .sort(([, one], [, other]) => one.localeCompare(other, pageLanguage()));
}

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
  const options = useMemo(countries, [pageLanguage()]);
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
            <Field {...bound('firstName')} label={t(frameMessages.firstName)} autoComplete="given-name" />
            <Field {...bound('lastName')} label={t(frameMessages.lastName)} autoComplete="family-name" />
            <Field {...bound('nickname')} label={t(accountMessages.nickname)} autoComplete="nickname" />
            <Field
              {...bound('username')}
              label={t(accountMessages.username)}
              autoComplete="off"
              autoCapitalize="none"
              spellCheck={false}
            />
            <Field {...bound('phone')} label={t(accountMessages.phone)} type="tel" autoComplete="tel" />
            <FieldFrame name="country" label={t(accountMessages.country)}>
              {(control) => (
                <select {...control} {...bound('country')} autoComplete="country">
                  <option value="">–</option>
                  {options.map(([code, name]) => (
                    <option key={code} value={code}>
                      {name}
                    </option>
                  ))}
                </select>
              )}
            </FieldFrame>
          </div>
          <FieldFrame name="address" label={t(accountMessages.address)}>
            {(control) => <textarea {...control} {...bound('address')} rows={2} autoComplete="street-address" />}
          </FieldFrame>
          <div className="buttons">
            <Submit>{t(accountMessages.save)}</Submit>
          </div>
        </Form>
      </div>
    </>
  );
}
