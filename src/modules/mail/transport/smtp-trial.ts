import { Readable } from 'node:stream';
import addressparser from 'nodemailer/lib/addressparser';
import SMTPConnection from 'nodemailer/lib/smtp-connection';

export type SmtpOptions = SMTPConnection.Options & { auth?: SMTPConnection.Credentials };

/** Goes through the steps of a mail up to its text, and hangs up. nodemailer's own check stops after authenticating. */
export async function tryMail(options: SmtpOptions, sender: string, to: string): Promise<void> {
  const envelope = { from: addressparser(sender, { flatten: true })[0]?.address ?? '', to };
  const connection = new SMTPConnection(options);
  const { auth } = options;

  await new Promise<void>((accepted, refused) => {
    // There is no public way to stop between the recipient and the text.
    const commands = connection as unknown as { _sendCommand(command: string, logged?: string): void };
    const sendCommand = commands._sendCommand.bind(connection);
    commands._sendCommand = (command, logged): void => sendCommand(command === 'DATA' ? 'NOOP' : command, logged);

    const text = new Readable({ read: (): void => accepted() });
    const begin = (error?: Error | null): void =>
      error ? refused(error) : connection.send(envelope, text, (failure) => failure && refused(failure));
    connection
      .on('error', refused)
      .connect(() => (auth && connection.allowsAuth ? connection.login(auth, begin) : begin()));
  }).finally(() => connection.close());
}
