import type { TypedQuery } from 'rollcall-client';
import { t, type Message } from '../../shared/language.js';
import { announce } from '../../shared/news.js';
import { rollcall } from '../../shared/page.js';
import { hasWorked, type Outcome } from '../../shared/use-action.js';
import { commonMessages } from '../common.messages.js';
import { navigate } from '../navigation.js';
import { tell } from './feed.js';

/** Runs a mutation whose field is called `payload`. If it works, the screen is read anew and `news` is announced. */
export async function mutate<Payload extends NonNullable<Outcome>, Variables>(
  document: TypedQuery<{ payload: Payload }, Variables>,
  variables: NoInfer<Variables>,
  news: Message | null = commonMessages.finished,
): Promise<Payload> {
  const { payload } = await rollcall.request(document, variables);
  if (!hasWorked(payload)) return payload;
  tell('own');
  const { warnings = [] } = payload as { warnings?: string[] };
  if (news) announce([t(news), ...warnings].join(' '));
  return payload;
}

/** For a mistake that the console finds itself. */
export function refusal(field: string | null, text: Message): NonNullable<Outcome> {
  return { userErrors: [{ field, message: t(text) }] };
}

/** Goes to `path` once a mutation has worked. */
export async function thenGoTo(path: string, work: Promise<Outcome>): Promise<Outcome> {
  const outcome = await work;
  if (hasWorked(outcome)) navigate(path);
  return outcome;
}
