import type { FastifyServerOptions } from 'fastify';

function refuse(): never {
  throw new Error("Routes check their input with Rollcall's own rules, and have no JSON schema");
}

/** Keeps Fastify from loading its two schema compilers, which are large, and not in the bundle. */
export const NO_SCHEMAS = {
  schemaController: { compilersFactory: { buildValidator: refuse, buildSerializer: refuse } },
} satisfies FastifyServerOptions;
