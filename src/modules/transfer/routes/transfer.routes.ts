import { PassThrough } from 'node:stream';
import multipart from '@fastify/multipart';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import pLimit, { type LimitFunction } from 'p-limit';
import { authorize } from '../../../kernel/permissions.js';
import { ApiError } from '../../../platform/errors.js';
import { longAnswers } from '../../../platform/long-answers.js';
import { describeThrown } from '../../../platform/public-error.js';
import { queryParametersOf } from '../../../platform/query-string.js';
import { rateLimited } from '../../../platform/rate-limits.js';
import type { Authenticator } from '../../access/authenticator.js';
import { READ_USERS, WRITE_USERS } from '../../users/users.declarations.js';
import type { ExportServices } from '../export.js';
import { FileError } from '../file/file-error.js';
import type { FileImportServices } from '../file/importer.js';
import { TRANSFER_LIMITS, type TransferAudit } from '../transfer.declarations.js';
import { FORM_LIMITS, readImportForm, type ImportForm } from './import-form.js';
import type { ImportReport } from './import-report.js';
import { flag, oneOf, optionsIn } from './options.js';

const RETRY_AFTER_SECONDS = 5;
const TYPES = { csv: 'text/csv; charset=utf-8', jsonl: 'application/x-ndjson' };

interface Dependencies extends FileImportServices, ExportServices {
  authenticator: Authenticator;
  audit: TransferAudit;
}

function ifFree<Result>(turns: LimitFunction, work: () => Promise<Result>): Promise<Result> {
  if (turns.activeCount + turns.pendingCount >= turns.concurrency) throw rateLimited(RETRY_AFTER_SECONDS);
  return turns(work);
}

/** The answer has begun by now, so a failure is its last line. */
async function runImport(
  deps: Dependencies,
  request: FastifyRequest,
  form: ImportForm,
  report: ImportReport,
): Promise<object> {
  try {
    const { FileImport } = await import('../file/file-import.js');
    if (!form.options.dryRun) await deps.audit.record(deps.database.orm, request.caller.actor, 'IMPORT_STARTED', null);
    return { summary: await new FileImport(deps, form.options, report).run(form.file) };
  } catch (thrown) {
    if (report.signal.aborted) return {};
    const error = thrown instanceof FileError ? new ApiError('BAD_USER_INPUT', thrown.text) : thrown;
    return { errors: [describeThrown(error, request.caller, deps.log)] };
  } finally {
    await form.close();
  }
}

/** Both keep nothing on the server once their request has ended. */
export async function serveTransfers(server: FastifyInstance, deps: Dependencies): Promise<void> {
  const { authenticator, audit, database, log } = deps;
  const [importing, exporting] = [pLimit(TRANSFER_LIMITS.importsAtOnce), pLimit(TRANSFER_LIMITS.exportsAtOnce)];
  const watch = longAnswers(server);
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('*', (_request, _body, done) => done(null));
  await server.register(multipart, { limits: FORM_LIMITS });

  server.post('/import', async (request, reply) => {
    try {
      authorize(request.caller.actor, WRITE_USERS);
      const signal = watch(reply);
      const [report, last] = await ifFree(importing, async () => {
        // The readers are loaded on first use.
        const { ImportReport } = await import('./import-report.js');
        const form = await readImportForm(request);
        const told = new ImportReport(() => authenticator.actorNow(request), signal, request.caller.language);
        void reply.type(TYPES.jsonl).header('x-accel-buffering', 'no').send(told.lines);
        return [told, await runImport(deps, request, form, told)] as const;
      });
      report.end(last);
    } finally {
      request.raw.unpipe().resume();
    }
    return reply;
  });

  server.get('/export', { exposeHeadRoute: false }, async (request, reply) => {
    const { actor } = request.caller;
    authorize(actor, READ_USERS);
    const { format = 'csv', includeDeleted } = optionsIn(queryParametersOf(request), {
      format: oneOf(['csv', 'jsonl']),
      includeDeleted: flag,
    });
    const signal = watch(reply);
    const beforeBatch = async (): Promise<void> => authorize(await authenticator.actorNow(request), READ_USERS);

    await ifFree(exporting, async () => {
      const { exportUsers } = await import('../export.js');
      await audit.record(database.orm, actor, 'EXPORT_STARTED', null, { format });
      const output = new PassThrough();
      void reply
        .type(TYPES[format])
        .header('content-disposition', `attachment; filename="users.${format}"`)
        .send(output);
      await exportUsers(deps, output, { format, includeDeleted, signal, beforeBatch }).catch((err: unknown) => {
        output.destroy(err as Error);
        if (!signal.aborted && !(err instanceof ApiError)) log.warn({ err }, 'An export was cut off');
      });
    });
    return reply;
  });
}
