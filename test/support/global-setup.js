import { tsImport } from 'tsx/esm/api';

// Jest's own loader does not map this file's imports to TypeScript.
export default async function setUp() {
  await (await tsImport('./start-postgres.ts', import.meta.url)).startPostgres();
}
