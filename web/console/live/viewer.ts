import { createContext, useContext } from 'react';
import { rollcall } from '../../shared/page.js';
import { ViewerDocument, type ViewerQuery } from '../operations.generated.js';
import { useLive, type Live, type Watch } from './use-live.js';

export interface Viewer {
  id: string;
  /** Whether they hold one of Rollcall's permissions app-wide. */
  may: (permission: string) => boolean;
  permissions: ViewerQuery['permissions'];
  hasGrantedGroups: boolean;
}

export const ViewerContext = createContext<Viewer | null>(null);

export const useViewer = (): Viewer => useContext(ViewerContext) as Viewer;

export const managesWebhooks = ({ may }: Viewer): boolean => may('webhooks:manage') && may('users:read');

/** A change of the viewer's rights also closes their socket, after which everything is read anew. */
export function useLiveViewer(id: string): Live<Viewer> {
  return useLive(
    id,
    async (signal) => {
      const { permissions, grantedGroups } = await rollcall.request(ViewerDocument, {}, { signal });
      const may = (wanted: string): boolean => permissions.some(({ name, isHeld }) => isHeld && name === wanted);
      return { id, may, permissions, hasGrantedGroups: grantedGroups.totalCount > 0 };
    },
    { types: /^(ROLE|MEMBER)_/, about: [id] },
  );
}

/** For groups, roles and their members. Only `access:read` brings their changes. */
export function useAccessWatch(): Watch {
  return { types: /^(GROUP|MEMBER|ROLE|USER)_/, polls: !useViewer().may('access:read') };
}
