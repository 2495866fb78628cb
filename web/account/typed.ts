/** What a visitor has typed that the next page wants too. It stays out of the URL. */
export const typed = { identifier: '' };
