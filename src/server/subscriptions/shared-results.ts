import { visit, type OperationDefinitionNode } from 'graphql';
import type { Executor, Operation } from '../executor.js';
import { selectsResolver } from './selected-resolvers.js';

const MOST_CHARACTERS = 8_000_000;
/** What an entry takes beside its text. */
const ENTRY_CHARACTERS = 150;

/** Runs and serialises a subscription once for each event, however many subscribers have the same operation. */
export class SharedResults {
  private results = new WeakMap<object, Map<string, Promise<string>>>();
  private characters = 0;
  private readonly numbers = new WeakMap<OperationDefinitionNode, number>();
  private nextNumber = 0;

  constructor(private readonly executor: Executor) {}

  /** Returns what turns each of the operation's events into JSON. Who may have an event was settled on subscribing. */
  serialiserFor(operation: Operation): (event: object) => Promise<string> {
    const serialise = async (event: object): Promise<string> =>
      JSON.stringify(await this.executor.execute(operation, event));
    const key = this.keyOf(operation);
    if (key === null) return serialise;

    return (event) => {
      const ofEvent = this.results.get(event) ?? new Map<string, Promise<string>>();
      const known = ofEvent.get(key);
      if (known) return known;
      const result = serialise(event).then((text) => this.counted(text, key));
      this.results.set(event, ofEvent.set(key, result));
      return result;
    };
  }

  private counted(text: string, key: string): string {
    this.characters += text.length + key.length + ENTRY_CHARACTERS;
    if (this.characters > MOST_CHARACTERS) [this.results, this.characters] = [new WeakMap(), 0];
    return text;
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
