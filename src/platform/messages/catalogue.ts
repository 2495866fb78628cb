import type { english } from './english.js';

export type Catalogue = typeof english;

/** Text whose language is chosen only when it reaches its reader. */
export type Message = (messages: Catalogue) => string;
