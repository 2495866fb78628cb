import { visit, type OperationDefinitionNode } from 'graphql';
import type { Executor, Operation } from '../executor.js';
import { selectsResolver } from './selected-resolvers.js';

const MOST_CHARACTERS = 8_000_000;
/** What an entry takes beside its text. */
const ENTRY_CHARACTERS = 150;

/** Turns an event into JSON. A promise only if a resolver makes one. */
export type Serialise = (event: object) => string | Promise<string>;

/** Runs and serialises a subscription once for each event, however many subscribers have the same operation. */
export class SharedResults {
  private results = new WeakMap<object, Map<string, string>>();
  private characters = 0;
  private readonly numbers = new WeakMap<OperationDefinitionNode, number>();
  private nextNumber = 0;

  constructor(private readonly executor: Executor) {}

  /** Who may have an event was settled on subscribing. */
  serialiserFor(operation: Operation): Serialise {
    const serialise: Serialise = (event) => {
      const result = this.executor.execute(operation, event);
      return 'then' in result ? result.then((value) => JSON.stringify(value)) : JSON.stringify(result);
    };
    const key = this.keyOf(operation);
    if (key === null) return serialise;

    return (event) => {
      const known = this.results.get(event)?.get(key);
      if (known !== undefined) return known;
      const text = serialise(event);
      if (typeof text === 'string') this.keep(event, key, text);
      return text;
    };
  }

  private keep(event: object, key: string, text: string): void {
    this.characters += text.length + key.length + ENTRY_CHARACTERS;
    if (this.characters > MOST_CHARACTERS) [this.results, this.characters] = [new WeakMap(), 0];
    this.results.set(event, (this.results.get(event) ?? new Map<string, string>()).set(key, text));
  }

  /** Equal for operations that give the same result. The arguments only choose the events, so they do not count. */
  private keyOf({ document, definition, coerced, context }: Operation): string | null {
    // Without a resolver, the result is read straight off the event, so no caller can get another one.
    if (selectsResolver(this.executor.schema, document, definition)) return null;

    const switches: unknown[] = [];
    visit(document, {
      Directive: (node) => void visit(node, { Variable: ({ name }) => void switches.push(coerced[name.value]) }),
    });
    const number = this.numbers.get(definition) ?? this.nextNumber++;
    this.numbers.set(definition, number);
    return JSON.stringify([number, context.language, switches]);
  }
}
