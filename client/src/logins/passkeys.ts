// Loaded on first use, since only a browser can do any of it.
import {
  browserSupportsWebAuthnAutofill,
  startAuthentication,
  startRegistration,
  WebAuthnAbortService,
  type PublicKeyCredentialCreationOptionsJSON,
  type PublicKeyCredentialRequestOptionsJSON,
} from '@simplewebauthn/browser';
import type { Caller } from '../caller.js';
import { StartPasskeyLoginDocument } from '../operations.generated.js';

export interface PasskeyPrompt {
  /** Offers passkeys in the field that has `autocomplete="username webauthn"`, in place of a dialog. */
  autofill?: boolean;
  signal?: AbortSignal;
}

/** A browser says no more than this when the user closes its dialog, or has no passkey. */
function nullIfCancelled(error: unknown): null {
  if (['NotAllowedError', 'AbortError'].includes((error as Error).name)) return null;
  throw error;
}

/** The browser's signed answer. Null if the user gave none. */
export async function askForPasskey(
  caller: Caller,
  { autofill = false, signal }: PasskeyPrompt,
): Promise<object | null> {
  if (autofill && !(await browserSupportsWebAuthnAutofill())) return null;
  const { options } = (await caller.request(StartPasskeyLoginDocument)).payload;
  if (signal?.aborted) return null;

  const cancel = (): void => WebAuthnAbortService.cancelCeremony();
  signal?.addEventListener('abort', cancel);
  const optionsJSON = options as PublicKeyCredentialRequestOptionsJSON;
  return startAuthentication({ optionsJSON, useBrowserAutofill: autofill })
    .catch(nullIfCancelled)
    .finally(() => signal?.removeEventListener('abort', cancel));
}

export function createPasskey(options: unknown): Promise<object | null> {
  return startRegistration({ optionsJSON: options as PublicKeyCredentialCreationOptionsJSON }).catch(nullIfCancelled);
}
