import { createRoot } from 'react-dom/client';
import { RollcallProvider } from 'rollcall-client/react';
import { App } from './app';

createRoot(document.getElementById('root') as HTMLElement).render(
  <RollcallProvider url={String(import.meta.env.VITE_ROLLCALL_URL ?? 'http://localhost:4000')}>
    <App />
  </RollcallProvider>,
);
