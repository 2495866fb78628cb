import { MAX_RECORD_LENGTH } from '../source-record.js';
import { parsedJson } from './json-object.js';
import { JsonSkipper } from './json-skipper.js';
import { TextCursor } from './text-cursor.js';

/** The keys under which the APIs of Supabase, Auth0, Cognito and Microsoft answer with their list. */
const LISTS = /^(users|data|results|records|items|value)$/i;
/** What a Keycloak realm says about its users, before it lists them. */
const KEPT = /^(realm|groups|roles)$/;
const MOST_KEPT = 32 * MAX_RECORD_LENGTH;

export interface Wrapper {
  /** The cursor is inside the list. Otherwise the object has none, and is most likely a user. */
  hasList: boolean;
  siblings: Record<string, unknown>;
}

/** Takes what the pattern matches at the cursor, which may lie across chunks. The match has to end before the text does. */
async function takeToken(cursor: TextCursor, pattern: RegExp): Promise<RegExpExecArray | null> {
  do {
    const match = pattern.exec(cursor.ahead);
    if (match && match[0].length < cursor.ahead.length) {
      cursor.take(match[0].length);
      return match;
    }
  } while (cursor.ahead.length <= MAX_RECORD_LENGTH && (await cursor.readMore()));
  return null;
}

/** Passes the rest of the brackets that `opening` has opened, and returns their text as far as it is `wanted`. Null if they never close. */
export async function passBrackets(cursor: TextCursor, opening: string, wanted = 0): Promise<string | null> {
  const skipper = new JsonSkipper();
  skipper.skip(opening);
  let text = '';
  do {
    const length = skipper.skip(cursor.ahead);
    const piece = cursor.take(length ?? cursor.ahead.length);
    if (text.length < wanted) text += piece;
    if (length !== undefined) return text;
  } while (await cursor.readMore());
  return null;
}

/** Walks the object at the cursor up to its list of users, holding next to nothing of what it passes. */
export async function enterWrapper(cursor: TextCursor): Promise<Wrapper> {
  const siblings: Wrapper['siblings'] = {};
  let isFlatSoFar = true;
  cursor.take(1);
  while ((await cursor.skipTo(/[^\s,]/)) === '"') {
    const key = (await takeToken(cursor, /^"((?:[^"\\]|\\.)*)"\s*:/))?.[1];
    const next = await cursor.skipTo(/\S/);
    if (key === undefined || (!isFlatSoFar && /^(email|username)$/i.test(key))) break;

    const isList = next === '[' && (isFlatSoFar ? LISTS.test(key) : key === 'users');
    if (isList && (await takeToken(cursor, /^(?=\[\s*\S)/)) && /^\[\s*[{\]]/.test(cursor.ahead)) {
      cursor.take(1);
      return { hasList: true, siblings };
    }
    const isNested = next === '[' || next === '{';
    isFlatSoFar &&= !isNested;
    const text = isNested
      ? await passBrackets(cursor, '', KEPT.test(key) ? MOST_KEPT : 0)
      : (await takeToken(cursor, /^(?:"(?:[^"\\]|\\.)*"|[\w.+-]+)/))?.[0];
    if (text == null) break;
    if (KEPT.test(key)) siblings[key] = parsedJson(text);
  }
  return { hasList: false, siblings };
}
