import type { ReactNode } from 'react';
import { Icon } from './icon.js';
import { Store, useStore } from './store.js';

const NEWS_TIME = 6000;

const news = new Store<string | null>(null);
let timer: number | undefined;

/** Says for a few seconds that something has worked. */
export function announce(text: string): void {
  clearTimeout(timer);
  timer = setTimeout(() => news.set(null), NEWS_TIME);
  news.set(text);
}

export function News(): ReactNode {
  const text = useStore(news);
  return (
    <div className="news" role="status">
      {text && (
        <p>
          <Icon name="check" />
          {text}
        </p>
      )}
    </div>
  );
}
