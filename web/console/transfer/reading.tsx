import type { ReactNode } from 'react';
import { SelectField, type Choice } from '../../shared/field.js';
import { t } from '../../shared/language.js';
import { Section } from '../../shared/section.js';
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
        {columns.map(({ name, field }) => (
          <SelectField
            key={name}
            name="map"
            label={name}
            choices={choices}
            value={mapping.get(name) ?? field ?? 'ignore'}
            onChange={({ target }) => correct({ mapping: new Map(mapping).set(name, target.value) })}
          />
        ))}
      </div>
    </Section>
  );
}

export function ReadingOptions({ options }: Job): ReactNode {
  const named = (...names: ('skip' | 'update' | 'fail' | 'dmy' | 'mdy')[]): Choice[] =>
    names.map((name) => [name, t(transferMessages[name])]);
  const detect: Choice = ['', t(transferMessages.detect)];
  const choicesOf = {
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
            // The server's messages name an option by its flag.
            hint={`--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`}
            choices={choicesOf[name]}
            value={options[name] ?? choicesOf[name][0]?.[0]}
            onChange={({ target }) => correct({ options: { ...options, [name]: target.value } })}
          />
        ))}
      </div>
    </Section>
  );
}
