import { connectApplication, logInTo, Visitor } from './support.js';

export async function fill({ admin, me }) {
  const app = await connectApplication(admin, { isTrusted: true });
  const { refresh_token } = await logInTo(app, new Visitor(me));
  return { application: { id: app.id, secret: app.secret, refreshToken: refresh_token } };
}
