/** The query string of a request's URL as it was sent, with its `?`. Empty if there is none. */
export function queryStringOf({ url }: { url: string }): string {
  const start = url.indexOf('?');
  return start === -1 ? '' : url.slice(start);
}

export function queryParametersOf(request: { url: string }): URLSearchParams {
  return new URLSearchParams(queryStringOf(request));
}
