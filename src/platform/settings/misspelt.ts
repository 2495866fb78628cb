import { distance } from 'fastest-levenshtein';
import type { Environment, SettingTypes } from './settings.js';

const withoutUnderscores = (name: string): string => name.replaceAll('_', '');

/** Apps share their environment with Rollcall, so a short name must match more closely: HOME is not a misspelt HOST. */
function isClose(name: string, setting: string): boolean {
  if (withoutUnderscores(name) === withoutUnderscores(setting)) return true;
  const typos = distance(name, setting);
  const isSwap = typos === 2 && Array.from(name).sort().join() === Array.from(setting).sort().join();
  return setting.length >= 6 && (typos === 1 || isSwap || (typos === 2 && setting.length >= 12));
}

/** A warning for each variable that looks like a misspelt setting, since it would otherwise be ignored in silence. */
export function misspeltSettings(environment: Environment, settingTypes: SettingTypes): string[] {
  const unset = Object.keys(settingTypes).filter((name) => environment[name] === undefined);
  return Object.keys(environment).flatMap((name) => {
    const meant = name in settingTypes ? undefined : unset.find((setting) => isClose(name.toUpperCase(), setting));
    return meant === undefined ? [] : `${name} is not a setting. Did you mean ${meant}?`;
  });
}
