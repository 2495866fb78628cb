import { accept, Refusal, type Rule } from '../../../platform/validation.js';
import { fileMessages } from '../file/file.messages.js';

export function oneOf<const Choice extends string>(choices: readonly Choice[]): Rule<string, Choice> {
  return (raw) => choices.find((each) => each === raw) ?? new Refusal(fileMessages.notOneOf(choices.join(', ')));
}

export function flag(raw: string): boolean | Refusal {
  const word = oneOf(['true', 'false'])(raw);
  return word instanceof Refusal ? word : word === 'true';
}

type Rules = Record<string, Rule<string, unknown>>;
type Options<Given extends Rules> = { [Name in keyof Given]?: Exclude<ReturnType<Given[Name]>, Refusal> };

/** An unknown name is refused, or a misspelt `dryRun` would import for real. */
export function optionsIn<Given extends Rules>(fields: Iterable<[string, string]>, rules: Given): Options<Given> {
  const results = [...fields].map(([name, raw]) => [
    name,
    Object.hasOwn(rules, name) ? rules[name]?.(raw) : new Refusal(fileMessages.unknownOption),
  ]);
  return accept(Object.fromEntries(results) as object);
}
