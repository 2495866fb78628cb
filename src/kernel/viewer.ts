import type { GraphQLResolveInfo } from 'graphql';
import { createParameterDecorator } from 'type-graphql';
import type { Actor } from './actor.js';

/** By caller, then by the name of a root field in the response. */
const viewers = new WeakMap<Actor, Map<string | number, Actor>>();

function rootKeyOf(path: GraphQLResolveInfo['path']): string | number {
  return path.prev ? rootKeyOf(path.prev) : path.key;
}

/** Makes the fields inside this mutation's payload run as `viewer`, the user who has just logged in. */
export function viewAs(caller: Actor, { path }: GraphQLResolveInfo, viewer: Actor): void {
  viewers.set(caller, (viewers.get(caller) ?? new Map<string | number, Actor>()).set(path.key, viewer));
}

/** The actor for a nested field: the one given to `viewAs`, or else the caller. */
export function Viewer(): ParameterDecorator {
  return createParameterDecorator<{ actor: Actor }>(
    ({ context: { actor }, info }) => viewers.get(actor)?.get(rootKeyOf(info.path)) ?? actor,
  ) as ParameterDecorator;
}
