export function saveFile(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // The download may not have begun when the click returns.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
