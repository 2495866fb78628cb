interface SmtpError {
  code?: string;
  command?: string;
  response?: string;
  responseCode?: number;
}

export interface SmtpFailure {
  /** The address will never take mail. Any other failure may pass, or be put right by the operator. */
  isRecipientsFault: boolean;
  /** Without the server's own words, which may quote the recipient. */
  description: string;
}

const ABOUT_THE_ADDRESS = /^5\.(1\.([1-46]|10)|2\.\d+)$/;
const ABOUT_THE_SENDER = /relay|auth|sender|client|denied|permitted|policy|tls|blocked|block list|blacklist/i;

function remedyFor({ code, command, response = '', responseCode = 0 }: SmtpError): string {
  if (code === 'ETLS' || command === 'STARTTLS')
    return 'Use a server that offers STARTTLS, or smtps://. SMTP_REQUIRE_TLS=false allows sending without encryption.';
  if (/tls/i.test(response)) return 'The server wants encryption: use smtps://, or set SMTP_REQUIRE_TLS=true.';
  if (code === 'EAUTH' || responseCode === 530) return 'Check the user and the password in SMTP_URL.';
  if (responseCode >= 500) return 'Check that the account in SMTP_URL may send as MAIL_FROM, to any address.';
  return responseCode >= 400
    ? 'The server asks to try again later.'
    : 'Check the host and the port in SMTP_URL, and its certificate. Port 465 needs smtps://.';
}

export function smtpFailureOf(thrown: unknown): SmtpFailure {
  const error = thrown as SmtpError & Error;
  const { command, response = '', responseCode = 0 } = error;
  const status = /^\d{3}[ -](\d\.\d+\.\d+)/.exec(response)?.[1];
  const words = response.replace(/\S+@\S+/g, '');
  const isAboutAddress =
    status === undefined || status === '5.0.0'
      ? [501, 550, 551, 552, 553].includes(responseCode) && !ABOUT_THE_SENDER.test(words)
      : ABOUT_THE_ADDRESS.test(status);
  const answer =
    responseCode > 0
      ? `answered ${[responseCode, status].join(' ').trim()} to ${command ?? 'a command'}`
      : `failed: ${error.message.replace(/\S+@\S+/g, '…')}`;
  const isRecipientsFault = command === 'RCPT TO' && isAboutAddress;
  return {
    isRecipientsFault,
    description: `The mail server ${answer}. ${isRecipientsFault ? 'It takes no mail for that address.' : remedyFor(error)}`,
  };
}
