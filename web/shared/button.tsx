import type { ComponentProps, ReactNode } from 'react';
import { Icon, type IconName } from './icon.js';

export interface ButtonProps extends ComponentProps<'button'> {
  look?: 'primary' | 'secondary' | 'quiet' | 'danger' | 'link';
  icon?: IconName;
  isBusy?: boolean;
}

/** A busy button is not `disabled`, which would take the keyboard's focus away. */
export function Button({
  look = 'secondary',
  icon,
  isBusy = false,
  onClick,
  children,
  ...rest
}: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      className={look === 'link' ? 'link' : `button ${look}`}
      aria-busy={isBusy}
      onClick={isBusy ? undefined : onClick}
      {...rest}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
