import { aspNet } from './aspnet.js';
import { auth0 } from './auth0.js';
import { betterAuth } from './better-auth.js';
import { clerk } from './clerk.js';
import { cognito } from './cognito.js';
import { devise } from './devise.js';
import { django } from './django.js';
import { entra } from './entra.js';
import { firebase } from './firebase.js';
import { googleWorkspace } from './google-workspace.js';
import { keycloak } from './keycloak.js';
import { ldap } from './ldap.js';
import { okta } from './okta.js';
import type { Source } from './source.js';
import { supabase } from './supabase.js';
import { wordPress } from './wordpress.js';

/** The first that recognises a file is its source. */
export const SOURCES: readonly Source[] = [
  ldap,
  keycloak,
  firebase,
  clerk,
  cognito,
  entra,
  googleWorkspace,
  okta,
  wordPress,
  aspNet,
  supabase,
  devise,
  django,
  auth0,
  betterAuth,
];

/** What `--from` takes. */
export const SOURCE_NAMES = [...SOURCES.map(({ name }) => name).sort(), 'plain'];
