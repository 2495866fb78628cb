import type { ReactNode } from 'react';
import { useLiveUsers, useRollcall, useSession } from 'rollcall-client/react';

export function Profile(): ReactNode {
  const { user } = useSession();
  return user && <LiveProfile userId={user.id} />;
}

function LiveProfile({ userId }: { userId: string }): ReactNode {
  const rollcall = useRollcall();
  const { users, status, error } = useLiveUsers({ userId });
  const [me] = users;
  if (!me) return error && <p role="alert">{error.message}</p>;

  const name = [me.firstName, me.lastName].filter(Boolean).join(' ') || (me.username ?? me.email ?? 'You');
  return (
    <section className="profile card" aria-label="Your profile" aria-live="polite">
      <div className="avatar" aria-hidden>
        {me.avatarUrl ? <img src={rollcall.resolve(me.avatarUrl)} alt="" /> : Array.from(name)[0]}
      </div>
      <div>
        <h2>{name}</h2>
        <p>{me.address ?? 'No address yet'}</p>
      </div>
      <footer>
        <span className={`status ${status}`}>{status}</span>
        <a href={rollcall.pageUrl('account')} target="_blank">
          Edit in another tab
        </a>
      </footer>
    </section>
  );
}
