import type { ReactNode } from 'react';
import { Icon } from './icon.js';

export function Alert({ tone = 'danger', children }: { tone?: 'danger' | 'success'; children: ReactNode }): ReactNode {
  return (
    <div className={`alert ${tone}`} role={tone === 'danger' ? 'alert' : 'status'}>
      <Icon name={tone === 'danger' ? 'alert' : 'check'} />
      <div>{children}</div>
    </div>
  );
}
