import multipart from '@fastify/multipart';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { ApiError } from '../../platform/errors.js';
import { securityHeaders } from '../../platform/security-headers.js';
import { fileMessages } from './files.messages.js';
import type { FilesService } from './files.service.js';
import { MAX_UPLOAD_BYTES, uploadTooLarge } from './upload.js';

/** Any site may show a picture, and nothing in it may run. */
const PICTURE_HEADERS = securityHeaders({
  contentSecurityPolicy: { useDefaults: false, directives: { defaultSrc: ["'none'"], sandbox: [] } },
  crossOriginResourcePolicy: { policy: 'cross-origin' },
});

/** Room for the boundaries and the small fields of a form. */
const FORM_OVERHEAD = 64 * 1024;

async function* chunksOf(request: FastifyRequest): AsyncGenerator<Buffer> {
  if (Number(request.headers['content-length']) > MAX_UPLOAD_BYTES + FORM_OVERHEAD) throw uploadTooLarge();
  let count = 0;
  try {
    // Destroying the request would cut the connection before the refusal is read.
    if (!request.isMultipart()) yield* request.raw.iterator({ destroyOnReturn: false });
    else {
      for await (const { file } of request.files()) {
        if (++count > 1) break;
        yield* file;
      }
    }
  } catch {
    throw new ApiError('BAD_USER_INPUT', fileMessages.brokenUpload);
  }
  if (request.isMultipart() && count !== 1) throw new ApiError('BAD_USER_INPUT', fileMessages.brokenUpload);
}

/** Each module's routes have a scope of their own, so this way of reading a body applies to no others. */
export async function serveFiles(server: FastifyInstance, files: FilesService): Promise<void> {
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('*', (_request, _body, done) => done(null));
  // One byte more than is allowed, so that the upload's own check is the one that refuses.
  await server.register(multipart, {
    limits: { fileSize: MAX_UPLOAD_BYTES + 1, fields: 20, fieldSize: 1024, parts: 25 },
  });

  server.post('/files', async (request, reply) => {
    try {
      const file = await files.upload(request.caller.actor, chunksOf(request));
      reply.code(201).header('location', file.url);
      return file;
    } finally {
      request.raw.unpipe().resume();
    }
  });

  server.get<{ Params: { id: string }; Querystring: { size?: unknown } }>(
    '/files/:id',
    { config: { isImage: true }, onRequest: PICTURE_HEADERS },
    async (request, reply) => {
      const { size = 'full' } = request.query;
      if (size !== 'full' && size !== 'thumbnail') throw new ApiError('BAD_USER_INPUT', fileMessages.unknownImageSize);
      const file = await files.read(request.params.id, size);
      if (!file) throw new ApiError('NOT_FOUND', fileMessages.fileNotFound);

      // A file never changes, so its id is its version.
      const etag = `"${request.params.id.toLowerCase()}-${size}"`;
      reply.headers({
        etag,
        'cache-control': 'public, max-age=31536000, immutable',
      });
      const isCached = request.headers['if-none-match']?.includes(etag);
      return isCached ? reply.code(304).send() : reply.type(file.contentType).send(file.bytes);
    },
  );
}
