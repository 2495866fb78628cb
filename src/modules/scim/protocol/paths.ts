import type { Attribute, ResourceType } from './schema.js';

/** An attribute, and the ones that it is nested in. */
export interface Path {
  /** Outermost first. */
  parents: Attribute[];
  attribute: Attribute;
}

export function pathTo(attribute: Attribute, within?: Path): Path {
  return { parents: within ? [...within.parents, within.attribute] : [], attribute };
}

/** The keys that lead to it in a resource. */
export function keysOf({ parents, attribute }: Path): string[] {
  return [...parents, attribute].map(({ name }) => name);
}

/** As a client writes it: `name.givenName`, or `urn:…:User:manager.value`. */
export function nameOf(path: Path): string {
  return keysOf(path).reduce((start, key) => `${start}${/^urn:.*:[A-Z]\w*$/.test(start) ? ':' : '.'}${key}`);
}

/** Follows a dotted name, in any case, from these attributes down. */
export function findAmong(attributes: readonly Attribute[] = [], dotted: string, within?: Path): Path | null {
  let path = within;
  let candidates = attributes;
  for (const step of dotted.toLowerCase().split('.')) {
    const attribute = candidates.find(({ name }) => name.toLowerCase() === step);
    if (!attribute) return null;
    path = pathTo(attribute, path);
    candidates = attribute.subAttributes ?? [];
  }
  return path ?? null;
}

export function findBelow(path: Path, dotted: string): Path | null {
  return findAmong(path.attribute.subAttributes, dotted, path);
}

/** Entra used to put a dot after the URN, where the RFC has a colon. */
function withoutUrn(name: string, urn: string): string {
  const start = name.slice(0, urn.length + 1).toLowerCase();
  return [':', '.'].some((mark) => start === urn.toLowerCase() + mark) ? name.slice(start.length) : name;
}

/** Null if there is no such attribute. That of an extension needs no URN, since Entra leaves it off `manager`. */
export function findPath({ schema, attributes }: ResourceType, name: string): Path | null {
  const core = findAmong(attributes, withoutUrn(name, schema.id));
  if (core) return core;
  for (const extension of attributes.filter((each) => each.name.startsWith('urn:'))) {
    const whole = pathTo(extension);
    const path =
      name.toLowerCase() === extension.name.toLowerCase() ? whole : findBelow(whole, withoutUrn(name, extension.name));
    if (path) return path;
  }
  return null;
}
