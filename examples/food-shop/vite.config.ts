// Only for Rollcall's checkout. An app that has installed rollcall-client needs no configuration.
import { join } from 'node:path';
import { defineConfig } from 'vite';

const client = join(import.meta.dirname, '../../client/dist');

export default defineConfig({
  resolve: {
    alias: { 'rollcall-client/react': join(client, 'react.js'), 'rollcall-client': join(client, 'index.js') },
  },
  // Vite would otherwise serve the whole checkout, with the server's data in it.
  server: { fs: { allow: ['.', client] } },
});
