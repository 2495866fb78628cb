import { defineModule } from '../../kernel/module.js';
import usersModule from '../users/users.module.js';
import { AvatarsResolver } from './avatars.resolver.js';
import { AvatarsService, isAvatar } from './avatars.service.js';
import { fileSettings, UPLOADS_OF_USER } from './files.declarations.js';
import { serveFiles } from './files.routes.js';
import { FilesService } from './files.service.js';

/** Uploaded images, and avatars. */
export default defineModule({
  needs: [usersModule],
  settings: fileSettings,
  rateLimits: [UPLOADS_OF_USER],
  create(context) {
    const files = new FilesService(context);
    const avatars = new AvatarsService({ ...context, files });

    files.addUse(isAvatar);
    context.writer.observe(avatars);
    return {
      services: { files, avatars },
      personalData: [files],
      expiring: [files],
      routes: (server): Promise<void> => serveFiles(server, files),
    };
  },
  resolvers: [AvatarsResolver],
});
