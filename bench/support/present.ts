/** For what cannot be missing in a sound run, such as the row of a count. */
export function present<Value>(value: Value | null | undefined, what: string): Value {
  if (value == null) throw new Error(`The benchmark found no ${what}`);
  return value;
}
