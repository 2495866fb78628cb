import { createSecureContext } from 'node:tls';
import { SetupError } from '../platform/errors.js';
import { readSettingFile } from '../platform/settings/setting-file.js';
import type { Settings } from '../platform/settings/settings.js';

/** Null unless TLS is set up. */
export function tlsCredentials({ TLS_CERT_FILE, TLS_KEY_FILE }: Settings): { cert: Buffer; key: Buffer } | null {
  if (TLS_CERT_FILE === undefined || TLS_KEY_FILE === undefined) return null;
  const credentials = {
    cert: readSettingFile('TLS_CERT_FILE', TLS_CERT_FILE),
    key: readSettingFile('TLS_KEY_FILE', TLS_KEY_FILE),
  };
  try {
    createSecureContext(credentials);
    return credentials;
  } catch {
    throw new SetupError(
      'TLS_CERT_FILE and TLS_KEY_FILE must be a certificate chain and its unencrypted key, both as PEM.',
    );
  }
}
