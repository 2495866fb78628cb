import { useMemo, type ComponentProps, type ReactNode } from 'react';
import { SelectField } from './field.js';
import { pageLanguage, t } from './language.js';
import { sharedMessages } from './shared.messages.js';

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

export function CountryField(props: ComponentProps<'select'>): ReactNode {
  const choices = useMemo(countries, [pageLanguage()]);
  return <SelectField name="country" label={t(sharedMessages.country)} choices={[['', '–'], ...choices]} {...props} />;
}
