import { defineModule } from '../../kernel/module.js';
import usersModule from '../users/users.module.js';
import { deliverySettings, READ_QUOTES } from './delivery.declarations.js';
import { DeliveryResolver } from './delivery.resolver.js';
import { DeliveryService } from './delivery.service.js';
import { loadTariff } from './tariff-file.js';

/** The app's delivery fee, and saved quotes. */
export default defineModule({
  needs: [usersModule],
  permissions: [READ_QUOTES],
  settings: deliverySettings,
  checkSettings: ({ TARIFF_FILE }) => void loadTariff(TARIFF_FILE),
  create(context) {
    const delivery = new DeliveryService(context);
    return { services: { delivery }, personalData: [delivery] };
  },
  resolvers: [DeliveryResolver],
});
