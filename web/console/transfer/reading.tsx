import type { ReactNode } from 'react';
import { Checkbox, Field, SelectField, TextArea, type Choice } from '../../shared/field.js';
import { t } from '../../shared/language.js';
import { Section } from '../../shared/section.js';
import { useViewer } from '../live/viewer.js';
import { correct, type Job } from './import-job.js';
import { transferMessages } from './transfer.messages.js';

const ENCODINGS = [
  'utf-8',
  'utf-16le',
  'windows-1250',
  'windows-1251',
  'windows-1252',
  'macintosh',
  'gb18030',
  'shift_jis',
];

const asChoices = (values: readonly string[]): Choice[] => values.map((value) => [value, value]);

export function ColumnMapping({ columns, fields, mapping }: Job): ReactNode {
  const choices: Choice[] = [['ignore', t(transferMessages.ignored)], ...asChoices(fields)];
  return (
    <Section id="columns" title={t(transferMessages.columns)}>
      <div className="inset choices">
        {columns.map(({ name, field, isUnclear }) => (
          <SelectField
            key={name}
            name="map"
            label={name}
            hint={isUnclear ? t(transferMessages.unclear) : undefined}
            choices={isUnclear ? [['', '–'], ...choices] : choices}
            value={mapping.get(name) ?? field ?? (isUnclear ? '' : 'ignore')}
            onChange={({ target }) => correct({ mapping: new Map(mapping).set(name, target.value) })}
          />
        ))}
      </div>
    </Section>
  );
}

/** The server's messages name an option by its flag. */
const flagOf = (name: string): string => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

const INPUTS: Partial<Record<string, 'hashConfig' | 'pepper' | 'accounts'>> = {
  firebase: 'hashConfig',
  devise: 'pepper',
  'better-auth': 'accounts',
};

export function ReadingOptions({ options, source, sources }: Job): ReactNode {
  const isAdministrator = useViewer().permissions.every(({ isHeld }) => isHeld);
  const set = (name: string, value: string | File): void => correct({ options: { ...options, [name]: value } });
  const input = INPUTS[source];
  const named = (...names: ('skip' | 'update' | 'fail' | 'dmy' | 'mdy')[]): Choice[] =>
    names.map((name) => [name, t(transferMessages[name])]);
  const detect: Choice = ['', t(transferMessages.detect)];
  const choicesOf = {
    from: [detect, ...asChoices(sources)],
    onConflict: named('skip', 'update', 'fail'),
    dateOrder: [detect, ...named('dmy', 'mdy')],
    timeZone: [['', 'UTC'] as Choice, ...asChoices(Intl.supportedValuesOf('timeZone'))],
    encoding: [detect, ...asChoices(ENCODINGS)],
  };

  return (
    <Section id="options" title={t(transferMessages.options)}>
      <div className="inset choices">
        {(Object.keys(choicesOf) as (keyof typeof choicesOf)[]).map((name) => (
          <SelectField
            key={name}
            name={name}
            label={t(transferMessages[name])}
            hint={flagOf(name)}
            choices={choicesOf[name]}
            value={(options[name] as string | undefined) ?? choicesOf[name][0]?.[0]}
            onChange={({ target }) => set(name, target.value)}
          />
        ))}
        {input === 'accounts' && (
          <Field
            name={input}
            type="file"
            label={t(transferMessages[input])}
            onChange={({ target }) => set(input, target.files?.[0] ?? '')}
          />
        )}
        {input && input !== 'accounts' && (
          <TextArea
            name={input}
            label={t(transferMessages[input])}
            rows={2}
            spellCheck={false}
            autoComplete="off"
            onBlur={({ target }) => target.value !== (options[input] ?? '') && set(input, target.value)}
          />
        )}
        {(isAdministrator ? (['keepAttributes', 'withAccess'] as const) : (['keepAttributes'] as const)).map((name) => (
          <Checkbox
            key={name}
            label={t(transferMessages[name])}
            hint={flagOf(name)}
            checked={options[name] === 'true'}
            onChange={({ target }) => set(name, String(target.checked))}
          />
        ))}
      </div>
    </Section>
  );
}
