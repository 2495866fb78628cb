import { joined, untranslated, type Message } from '../../../platform/messages/message.js';

/** From RFC 7644, section 3.12. */
export type ScimType =
  | 'invalidFilter'
  | 'invalidPath'
  | 'invalidSyntax'
  | 'invalidValue'
  | 'mutability'
  | 'noTarget'
  | 'tooMany'
  | 'uniqueness';

/** A refusal by the protocol. Those of the services are `ApiError`s. */
export class ScimError extends Error {
  constructor(
    readonly status: number,
    readonly text: Message,
    readonly scimType?: ScimType,
    readonly headers: Readonly<Record<string, string>> = {},
  ) {
    super(text.en);
  }
}

/** `subject` is the attribute or the parameter that is at fault. */
export function badRequest(scimType: ScimType, subject: string, text: Message): ScimError {
  return new ScimError(400, joined([untranslated(subject), text], ': '), scimType);
}
