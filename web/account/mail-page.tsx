import type { ReactNode } from 'react';
import { Brand } from '../shared/brand.js';
import { Button } from '../shared/button.js';
import { t, timeOf } from '../shared/language.js';
import { page } from '../shared/page.js';
import { Title } from '../shared/title.js';
import { Footer } from './frame.js';
import { frameMessages } from './frame.messages.js';
import { mailMessages } from './mail.messages.js';

function Paragraph({ text }: { text: string }): ReactNode {
  if (/^https?:\/\/\S+$/.test(text))
    return (
      <p>
        <a href={text}>{text}</a>
      </p>
    );
  return <p className={/^\d+$/.test(text) ? 'mailed-code' : undefined}>{text}</p>;
}

export default function MailPage(): ReactNode {
  const { mails = [] } = page;
  return (
    <div className="wide narrow">
      <header>
        <Brand />
        <Button onClick={() => location.reload()}>{t(mailMessages.refresh)}</Button>
      </header>
      <main className="stack">
        <div className="stack tight">
          <Title>{t(frameMessages.developmentMail)}</Title>
          <p className="muted">{t(mailMessages.lead)}</p>
        </div>
        {mails.length === 0 && <p className="panel empty muted">{t(mailMessages.none)}</p>}
        {mails.map(({ id, to, subject, text, date }) => (
          <article key={id} className="panel letter stack">
            <div>
              <h2>{subject}</h2>
              <p className="muted">
                {to} · {timeOf(date)}
              </p>
            </div>
            {text
              .trim()
              .split(/\s*\n\s*\n\s*/)
              .map((paragraph, index) => (
                <Paragraph key={index} text={paragraph} />
              ))}
          </article>
        ))}
      </main>
      <Footer />
    </div>
  );
}
