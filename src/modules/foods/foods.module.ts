import { defineModule } from '../../kernel/module.js';
import filesModule from '../files/files.module.js';
import usersModule from '../users/users.module.js';
import { foodSettings, MANAGE_FOODS } from './foods.declarations.js';
import { FoodsResolver } from './foods.resolver.js';
import { FoodsService } from './foods.service.js';
import { isFoodImage } from './foods.table.js';

/** The app's foods. */
export default defineModule({
  needs: [usersModule, filesModule],
  permissions: [MANAGE_FOODS],
  settings: foodSettings,
  create(context) {
    const foods = new FoodsService(context);
    context.files.addUse(isFoodImage);
    return { services: { foods }, personalData: [foods] };
  },
  resolvers: [FoodsResolver],
});
