import type { Catalogue } from './catalogue.js';
import { english } from './english.js';

export const CATALOGUES = { en: english } satisfies Record<string, Catalogue>;

export type Language = keyof typeof CATALOGUES;
