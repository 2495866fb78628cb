import type { Figure } from '../support/load.js';

export type Cell = string | number;

export const keysOf = <Key extends string>(object: Partial<Record<Key, unknown>>): Key[] =>
  Object.keys(object) as Key[];
export const number = (value: number): string =>
  (value >= 100 ? Math.round(value) : Number(value.toPrecision(2))).toLocaleString('en');
export const spread = (figure?: Figure): string =>
  figure ? `${number(figure.median)} (${number(figure.min)}–${number(figure.max)})` : '';
export const times = (a?: number, b?: number): string => (a !== undefined && b ? `${(a / b).toFixed(2)}×` : '');
export const table = (header: string[], rows: Cell[][]): string =>
  [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
