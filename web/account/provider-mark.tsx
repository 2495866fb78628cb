import type { ReactNode } from 'react';
import { siApple, siGithub, siGoogle } from 'simple-icons';
import { Icon } from '../shared/icon.js';
import type { IdentityProviderKind } from './operations.generated.js';

const MARKS: Partial<Record<IdentityProviderKind, string>> = {
  APPLE: siApple.path,
  GITHUB: siGithub.path,
  GOOGLE: siGoogle.path,
  MICROSOFT: 'M1 1h10v10H1zm12 0h10v10H13zM1 13h10v10H1zm12 0h10v10H13z',
};

export function ProviderMark({ kind }: { kind: IdentityProviderKind | undefined }): ReactNode {
  const path = kind && MARKS[kind];
  if (!path) return <Icon name="link" />;
  return (
    <svg className="icon mark" viewBox="-1 -1 26 26" aria-hidden>
      <path d={path} />
    </svg>
  );
}
