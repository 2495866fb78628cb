import { useId, useState, type ComponentProps, type ReactNode } from 'react';
import { useProblemsOf } from './form.js';
import { Icon } from './icon.js';
import { t } from './language.js';
import { sharedMessages } from './shared.messages.js';

interface Labelled {
  /** As the API calls it in `userErrors`. */
  name: string;
  label: string;
  hint?: string;
  /** Shown across from the label. The keyboard reaches it after the field. */
  aside?: ReactNode;
}

type Control = Pick<ComponentProps<'input'>, 'id' | 'name' | 'aria-invalid' | 'aria-describedby'>;

function FieldFrame({
  name,
  label,
  hint,
  aside,
  children,
}: Labelled & { children: (control: Control) => ReactNode }): ReactNode {
  const id = useId();
  const problems = useProblemsOf(name);
  const isInvalid = problems.length > 0;
  const note = isInvalid ? problems.map(({ message }) => message).join(' ') : hint;

  return (
    <div className="field" data-field={name}>
      <label htmlFor={id}>{label}</label>
      <div className="control">
        {children({ id, name, 'aria-invalid': isInvalid, 'aria-describedby': note && `${id}-note` })}
      </div>
      {aside && <div className="aside">{aside}</div>}
      {note && (
        <p
          key={String(isInvalid)}
          id={`${id}-note`}
          className={isInvalid ? 'note problem' : 'note'}
          role={isInvalid ? 'alert' : undefined}
        >
          {note}
        </p>
      )}
    </div>
  );
}

type FieldProps = Labelled & Omit<ComponentProps<'input'>, 'children'>;

export function Field({ name, label, hint, aside, ...input }: FieldProps): ReactNode {
  return <FieldFrame {...{ name, label, hint, aside }}>{(control) => <input {...control} {...input} />}</FieldFrame>;
}

export function TextArea({ name, label, hint, ...area }: Labelled & ComponentProps<'textarea'>): ReactNode {
  return <FieldFrame {...{ name, label, hint }}>{(control) => <textarea {...control} {...area} />}</FieldFrame>;
}

export type Choice = readonly [value: string, label: string];

export function Options({ of }: { of: readonly Choice[] }): ReactNode {
  return of.map(([value, label]) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));
}

type SelectProps = Labelled & ComponentProps<'select'> & { choices: readonly Choice[] };

export function SelectField({ name, label, hint, choices, ...select }: SelectProps): ReactNode {
  return (
    <FieldFrame {...{ name, label, hint }}>
      {(control) => (
        <select {...control} {...select}>
          <Options of={choices} />
        </select>
      )}
    </FieldFrame>
  );
}

export function Checkbox({
  label,
  hint,
  ...input
}: Pick<Labelled, 'label' | 'hint'> & ComponentProps<'input'>): ReactNode {
  const id = useId();
  return (
    <div className="checkbox">
      <input type="checkbox" id={id} aria-describedby={hint && `${id}-note`} {...input} />
      <label htmlFor={id}>{label}</label>
      {hint && (
        <p id={`${id}-note`} className="muted">
          {hint}
        </p>
      )}
    </div>
  );
}

export function PasswordField({ name, label, hint, aside, ...input }: FieldProps): ReactNode {
  const [isShown, setShown] = useState(false);
  return (
    <FieldFrame {...{ name, label, hint, aside }}>
      {(control) => (
        <>
          <input
            type={isShown ? 'text' : 'password'}
            required
            autoCapitalize="none"
            spellCheck={false}
            {...control}
            {...input}
          />
          <button
            type="button"
            className="reveal"
            aria-label={t(sharedMessages.reveal)}
            aria-pressed={isShown}
            onClick={() => setShown(!isShown)}
          >
            <Icon name={isShown ? 'eyeOff' : 'eye'} />
          </button>
        </>
      )}
    </FieldFrame>
  );
}

export function CodeField(props: FieldProps): ReactNode {
  return (
    <Field className="code" autoComplete="one-time-code" autoCapitalize="none" spellCheck={false} required {...props} />
  );
}

/** Tells a password manager whose password a form is about. */
export function Owner({ identifier }: { identifier: string | null | undefined }): ReactNode {
  return <input hidden readOnly name="owner" autoComplete="username" value={identifier ?? ''} />;
}
