import type { GraphQLResolveInfo } from 'graphql';
import { createParameterDecorator } from 'type-graphql';
import type { Actor } from './actor.js';

/** By caller, then by the name of a root field in the response. */
const viewers = new WeakMap<Actor, Map<string | number, Actor>>();

function rootKeyOf(path: GraphQLResolveInfo['path']): string | number {
  return path.prev ? rootKeyOf(path.prev) : path.key;
}

/** What is nested under a login's payload is read as the user who has just logged in. Other fields keep the caller. */
export function viewAs(caller: Actor, { path }: GraphQLResolveInfo, viewer: Actor): void {
  viewers.set(caller, (viewers.get(caller) ?? new Map<string | number, Actor>()).set(path.key, viewer));
}

/** The actor of a nested field. */
export function Viewer(): ParameterDecorator {
  return createParameterDecorator<{ actor: Actor }>(
    ({ context: { actor }, info }) => viewers.get(actor)?.get(rootKeyOf(info.path)) ?? actor,
  ) as ParameterDecorator;
}
