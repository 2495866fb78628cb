import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { expect } from '@jest/globals';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { cleanUp } from './cleanup.js';
import { eventually } from './eventually.js';

/** A real SMTP server on loopback. While `isBusy` it turns every mail away for now. */
export async function startSmtp(options = {}) {
  const mails = [];
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS', 'AUTH'],
    disableReverseLookup: true,
    closeTimeout: 100,
    onMailFrom: (_address, _session, done) =>
      done(smtp.isBusy ? Object.assign(new Error('Later'), { responseCode: 451 }) : null),
    onRcptTo: (_address, _session, done) =>
      done(smtp.refusal && Object.assign(new Error(smtp.refusal.slice(4)), { responseCode: parseInt(smtp.refusal) })),
    ...options,
    async onData(stream, { envelope }, done) {
      const { subject, text, html } = await simpleParser(stream);
      mails.push({
        to: envelope.rcptTo.map(({ address }) => address).join(),
        subject,
        text,
        html,
        token: /token=([\w-]+)/.exec(text)?.[1],
      });
      done();
    },
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUp(() => new Promise((closed) => server.close(closed)));

  const smtp = {
    SMTP_URL: `smtp://127.0.0.1:${(server.server.address() as AddressInfo).port}`,
    isBusy: false,
    /** An answer to every recipient, such as `550 5.1.1 No such user`. */
    refusal: undefined,
    mails,
    /** Takes the next such mail out of the inbox. */
    take: (to: string, subject: string) =>
      eventually(() => {
        const index = mails.findIndex((mail) => mail.to === to && mail.subject.includes(subject));
        expect(index).not.toBe(-1);
        return mails.splice(index, 1)[0];
      }),
  };
  return smtp;
}
