export { AcceptInvitation } from './invitation.js';
export { ReleaseEmail, UndoEmailChange, VerifyEmail } from './one-click.js';
export { ForgotPassword, ResetPassword } from './password.js';
