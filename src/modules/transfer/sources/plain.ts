import type { Sample, Source } from './source.js';

/** A spreadsheet, Rollcall's own export, or any other file whose columns have the usual names. */
export function plainSource({ has }: Sample): Source {
  const hasAddress = ['city', 'zip', 'zipCode', 'postalCode'].some(has);
  return { name: 'plain', title: '', recognises: () => true, columns: hasAddress ? { state: 'region' } : {} };
}
