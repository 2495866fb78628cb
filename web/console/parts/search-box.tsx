import { useEffect, useState, type ReactNode } from 'react';
import { Icon } from '../../shared/icon.js';
import { t, type Message } from '../../shared/language.js';
import { commonMessages } from '../common.messages.js';
import { setView, useView } from '../navigation.js';

/** A key that is held down would otherwise start thirty searches a second. */
const SEARCH_GAP = 100;

/** What has been typed, at once if the last search is long enough ago. */
export function useThrottled(text: string): string {
  const [passed, setPassed] = useState({ text, isResting: false });
  if (passed.text !== text && !passed.isResting) setPassed({ text, isResting: true });
  useEffect(() => {
    const timer = passed.isResting
      ? setTimeout(() => setPassed({ ...passed, isResting: false }), SEARCH_GAP)
      : undefined;
    return (): void => clearTimeout(timer);
  }, [passed]);
  return passed.text;
}

interface SearchBoxProps {
  label: string;
  text: string;
  onChange: (text: string) => void;
}

export function SearchBox({ label, text, onChange }: SearchBoxProps): ReactNode {
  return (
    <div className="control search">
      <Icon name="search" />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        value={text}
        spellCheck={false}
        autoComplete="off"
        onChange={({ target }) => onChange(target.value)}
      />
    </div>
  );
}

/** A screen's search, which the URL holds. */
export function useSearch(label: Message = commonMessages.search): {
  search: string | undefined;
  searchBox: ReactNode;
} {
  const { q = '' } = useView();
  const search = useThrottled(q.trim()) || undefined;
  return { search, searchBox: <SearchBox label={t(label)} text={q} onChange={(text) => setView({ q: text })} /> };
}
