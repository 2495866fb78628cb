import type { AuditService } from '../audit/audit.service.js';

export const transferAuditActions = {
  IMPORT_STARTED: 'A file was sent to POST /import, other than for a dry run.',
  EXPORT_STARTED: 'All users were asked for at GET /export.',
};

export type TransferAudit = AuditService<keyof typeof transferAuditActions>;

/** For the routes. The commands have no limits. */
export const TRANSFER_LIMITS = {
  uploadMegabytes: 100,
  unpackedMegabytes: 1024,
  /** These two are held in memory. */
  workbookMegabytes: 20,
  accountsMegabytes: 20,
  invalidRows: 50_000,
  /** On each instance. Each holds a connection to PostgreSQL. */
  importsAtOnce: 1,
  exportsAtOnce: 2,
};
