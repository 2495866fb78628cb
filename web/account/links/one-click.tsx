import type { ReactNode } from 'react';
import { Submit } from '../../shared/form.js';
import { t } from '../../shared/language.js';
import { page, rollcall } from '../../shared/page.js';
import { frameMessages } from '../frame.messages.js';
import { ReleaseEmailDocument, UndoEmailChangeDocument, VerifyEmailDocument } from '../operations.generated.js';
import { Done, LinkPage } from './link-page.js';
import { linkMessages } from './links.messages.js';
import { mailedToken } from './mailed-token.js';

export function VerifyEmail(): ReactNode {
  return (
    <LinkPage
      icon="mail"
      title={t(linkMessages.verify)}
      lead={t(linkMessages.verifyLead(page.appName))}
      act={() => rollcall.request(VerifyEmailDocument, { token: mailedToken() })}
      done={
        <Done
          title={t(linkMessages.verified)}
          lead={t(linkMessages.verifiedLead)}
          next=""
          label={t(frameMessages.proceed)}
        />
      }
    >
      <Submit>{t(linkMessages.verifyButton)}</Submit>
    </LinkPage>
  );
}

export function UndoEmailChange(): ReactNode {
  return (
    <LinkPage
      icon="shield"
      title={t(linkMessages.undo)}
      lead={t(linkMessages.undoLead)}
      act={() => rollcall.request(UndoEmailChangeDocument, { token: mailedToken() })}
      done={
        <Done
          title={t(linkMessages.undone)}
          lead={t(linkMessages.undoneLead)}
          next="forgot-password"
          label={t(linkMessages.choosePassword)}
        />
      }
    >
      <Submit>{t(linkMessages.undoButton)}</Submit>
    </LinkPage>
  );
}

export function ReleaseEmail(): ReactNode {
  return (
    <LinkPage
      icon="mail"
      title={t(linkMessages.release)}
      lead={t(linkMessages.releaseLead)}
      act={() => rollcall.request(ReleaseEmailDocument, { token: mailedToken() })}
      done={
        <Done
          title={t(linkMessages.released)}
          lead={t(linkMessages.releasedLead)}
          next="sign-up"
          label={t(frameMessages.proceed)}
        />
      }
    >
      <Submit look="danger">{t(linkMessages.releaseButton)}</Submit>
    </LinkPage>
  );
}
