/** `user` owns what an operation names, and is in its group. The key holds `users:read` and nothing else. */
export const CALLERS = ['stranger', 'user', 'other', 'key', 'admin'];

export const ANYONE = CALLERS;
export const LOGGED_IN = ['user', 'other', 'key', 'admin'];
export const USERS = ['user', 'other', 'admin'];
export const READERS = ['key', 'admin'];
export const SELF_OR_READERS = ['user', 'key', 'admin'];
export const SELF = ['user', 'admin'];
export const ADMIN = ['admin'];
