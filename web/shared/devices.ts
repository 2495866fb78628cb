import Bowser from 'bowser';

/** Such as "Firefox · Linux". The name is undefined for what is no browser. */
export function deviceOf(userAgent: string | null): { name: string | undefined; isPhone: boolean } {
  if (!userAgent) return { name: undefined, isPhone: false };
  const { browser, os, platform } = Bowser.parse(userAgent);
  return {
    name: [browser.name, os.name].filter(Boolean).join(' · ') || undefined,
    isPhone: platform.type === 'mobile',
  };
}
