import { useState, type ReactNode } from 'react';
import type { Outcome } from 'rollcall-client';
import { Form, type Values } from '../../shared/form.js';
import type { IconName } from '../../shared/icon.js';
import { t } from '../../shared/language.js';
import { Card } from '../frame.js';
import { frameMessages } from '../frame.messages.js';
import { Link } from '../navigation.js';
import { linkMessages } from './links.messages.js';

interface Props {
  icon: IconName;
  title: string;
  lead: string;
  act: (value: Values) => Promise<{ payload: Outcome }>;
  done: ReactNode;
  /** In place of the usual advice, if the link no longer works. */
  remedy?: ReactNode;
  children: ReactNode;
}

export function DeadLink({ children }: { children?: ReactNode }): ReactNode {
  const foot = <Link to="login">{t(frameMessages.backToLogin)}</Link>;
  return (
    <Card icon="alert" title={t(linkMessages.dead)} lead={t(linkMessages.deadLead)} foot={foot}>
      {children}
    </Card>
  );
}

export function Done({
  title,
  lead,
  next,
  label,
}: {
  title: string;
  lead: string;
  next: string;
  label: string;
}): ReactNode {
  return (
    <Card icon="check" title={title} lead={lead}>
      <Link to={next} className="button primary">
        {label}
      </Link>
    </Card>
  );
}

/** It acts on a click and never on being opened, since mail scanners open links. */
export function LinkPage({ act, done, remedy, children, ...card }: Props): ReactNode {
  const [state, setState] = useState<'waiting' | 'done' | 'dead'>('waiting');

  async function submit(value: Values): Promise<Outcome> {
    const { payload } = await act(value);
    if (payload.userErrors.length === 0) setState('done');
    if (payload.userErrors[0]?.code === 'INVALID_TOKEN') setState('dead');
    return payload;
  }

  if (state !== 'waiting') return state === 'done' ? done : <DeadLink>{remedy}</DeadLink>;
  return (
    <Card {...card}>
      <Form onSubmit={submit}>{children}</Form>
    </Card>
  );
}
