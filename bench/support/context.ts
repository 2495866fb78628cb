import type { SeededDatabase, World } from './world.js';

/** What every section is given. */
export interface Context {
  world: World;
  large: SeededDatabase;
  small: SeededDatabase;
  isQuick: boolean;
  rounds: number;
  /** For the sections that would otherwise make a run too long. */
  fewerRounds: number;
  /** The length of a round. */
  seconds: number;
}

/** Rollcall on the large database, and on the small one. */
export type BySize<Value> = Record<'rollcall' | 'small', Value>;
