import { registerEnumType } from 'type-graphql';
import { about } from './describe.js';

/** A GraphQL enum whose values the modules declare. */
export interface OpenEnum {
  type: Record<string, string>;
  /** Sets the values, each with its description. Call it before the schema is built. */
  fill(descriptions: Iterable<[string, string]>): void;
}

export function openEnum(name: string, description: string): OpenEnum {
  // type-graphql reads these two only when it builds the schema.
  const type: Record<string, string> = {};
  const valuesConfig: Record<string, { description: string }> = {};
  registerEnumType(type, { name, description, valuesConfig });
  return {
    type,
    fill(descriptions): void {
      for (const value of Object.keys(type)) Reflect.deleteProperty(type, value);
      for (const [value, text] of descriptions) {
        type[value] = value;
        valuesConfig[value] = about(text);
      }
    },
  };
}
