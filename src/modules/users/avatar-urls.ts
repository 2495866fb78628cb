import type { Settings } from '../../platform/settings/settings.js';
import type { User } from './user.js';

const UPLOADS = '/files/';

/** An uploaded avatar is stored by its path alone, and gets PUBLIC_URL in front when it is shown. */
export class AvatarUrls {
  /** Empty without PUBLIC_URL. */
  readonly base: string;

  constructor({ PUBLIC_URL }: Pick<Settings, 'PUBLIC_URL'>) {
    this.base = PUBLIC_URL?.replace(/\/$/, '') ?? '';
  }

  pathOf(fileId: string): string {
    return `${UPLOADS}${fileId}`;
  }

  shown(stored: string | null): string | null {
    return stored?.startsWith(UPLOADS) ? `${this.base}${stored}` : stored;
  }

  shownIn<Holder extends Pick<User, 'avatarUrl'>>(user: Holder): Holder {
    return { ...user, avatarUrl: this.shown(user.avatarUrl) };
  }

  /** Undoes `shown`, for a URL that comes back from a caller or an export. */
  stored(url: string): string {
    return url.startsWith(`${this.base}${UPLOADS}`) ? url.slice(this.base.length) : url;
  }
}

/** `shown` in SQL. `base` is the placeholder of a parameter. */
export function shownAvatarUrl(base: string): string {
  return `case when starts_with(avatar_url, '${UPLOADS}') then ${base}::text || avatar_url else avatar_url end`;
}
