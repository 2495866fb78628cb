import { z } from 'zod';
import { InputError, UserErrorCode } from '../../platform/errors.js';
import { passkeyMessages } from './passkeys.messages.js';

const MAX_CREDENTIAL_ID_BYTES = 1023;
const MAX_PART_BYTES = 16_384;

function base64url(maxBytes: number): z.ZodString {
  return z
    .string()
    .max(Math.ceil((maxBytes * 4) / 3), { abort: true })
    .regex(/^[\w-]+$/);
}

const part = base64url(MAX_PART_BYTES);
const credential = { id: base64url(MAX_CREDENTIAL_ID_BYTES), type: z.literal('public-key') };

const creation = z.object({
  ...credential,
  response: z.object({
    clientDataJSON: part,
    attestationObject: part,
    transports: z
      .array(z.string().regex(/^[a-z-]{1,32}$/))
      .max(10)
      .nullish(),
  }),
  clientExtensionResults: z.object({ credProps: z.object({ rk: z.boolean().nullish() }).nullish() }).nullish(),
});

const assertion = z.object({
  ...credential,
  response: z.object({
    clientDataJSON: part,
    authenticatorData: part,
    signature: part,
    userHandle: z.string().nullish(),
  }),
});

const clientData = z.object({
  type: z.string(),
  challenge: z.string(),
  origin: z.string(),
  crossOrigin: z.boolean().optional(),
});

/** What the browser says of the page that asked it. The authenticator signs this. */
export type ClientData = z.output<typeof clientData>;

/** The answer to `navigator.credentials.create`. */
export type Creation = z.output<typeof creation> & { clientData: ClientData };

/** The answer to `navigator.credentials.get`. */
export type Assertion = z.output<typeof assertion> & { clientData: ClientData };

export function malformed(field: string, path: string): InputError {
  return InputError.of(
    UserErrorCode.INVALID,
    field,
    path ? passkeyMessages.malformed(path) : passkeyMessages.notAnObject,
  );
}

export function staleChallenge(field: string): InputError {
  return InputError.of(UserErrorCode.INVALID_TOKEN, field, passkeyMessages.staleChallenge);
}

function shaped<Shape>(field: string, shape: z.ZodType<Shape>, raw: unknown): Shape {
  const result = shape.safeParse(raw);
  if (result.success) return result.data;
  throw malformed(field, result.error.issues[0]?.path.join('.') ?? '');
}

function readClientData(field: string, encoded: string, type: string): ClientData {
  let data: ClientData;
  try {
    data = clientData.parse(JSON.parse(Buffer.from(encoded, 'base64url').toString()));
  } catch {
    throw malformed(field, 'response.clientDataJSON');
  }
  if (data.type !== type) throw malformed(field, 'response.clientDataJSON.type');
  return data;
}

/** `field` is the argument that the answer came in, for the error. */
export function readCreation(field: string, raw: unknown): Creation {
  const answer = shaped(field, creation, raw);
  return { ...answer, clientData: readClientData(field, answer.response.clientDataJSON, 'webauthn.create') };
}

export function readAssertion(field: string, raw: unknown): Assertion {
  const answer = shaped(field, assertion, raw);
  return { ...answer, clientData: readClientData(field, answer.response.clientDataJSON, 'webauthn.get') };
}
