import type { ReactNode } from 'react';
import { LANGUAGE_NAMES, pageLanguage, t } from './language.js';
import { sharedMessages } from './shared.messages.js';

/** The page is drawn anew and not loaded anew, so what was typed stays. */
function chooseLanguage(language: string): void {
  const url = new URL(location.href);
  url.searchParams.set('lang', language);
  history.replaceState(null, '', url);
  document.documentElement.lang = language;
  dispatchEvent(new Event('languagechange'));
}

export function LanguageChoice(): ReactNode {
  return (
    <select
      className="language"
      aria-label={t(sharedMessages.language)}
      value={pageLanguage()}
      onChange={({ target }) => chooseLanguage(target.value)}
    >
      {Object.entries(LANGUAGE_NAMES).map(([code, name]) => (
        <option key={code} value={code} lang={code}>
          {name}
        </option>
      ))}
    </select>
  );
}
