import { runInContext } from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

/** What libraries look up in their inner loops, and no test replaces. */
const BUSY_GLOBALS = `Array, Boolean, Buffer, Error, Function, JSON, Map, Math, Number, Object, Promise, Proxy, Reflect,
  RegExp, Set, String, Symbol, Uint8Array, WeakMap, WeakSet, process`;

/** Each look-up of a global passes through a proxy of jest's, which is slow. Constants of the same names come first. */
export default class QuickEnvironment extends TestEnvironment {
  async setup() {
    await super.setup();
    runInContext(`const { ${BUSY_GLOBALS} } = globalThis;`, this.getVmContext());
  }
}
