import type { Source } from './source.js';

export const aspNet: Source = {
  name: 'aspnet',
  title: 'ASP.NET Identity',
  recognises: ({ has }) => ['SecurityStamp', 'NormalizedUserName', 'LockoutEnabled'].some(has),
  columns: { LockoutEnd: 'blockedUntil', LockoutEndDateUtc: 'blockedUntil' },
  // LockoutEnabled only says that a lock is possible.
  dropped: /^(normalized.*|.*stamp|lockoutenabled|accessfailedcount)$/,
  timeZone: 'UTC',
};
