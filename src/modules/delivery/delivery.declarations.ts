import { z } from 'zod';
import { permission } from '../../kernel/permissions.js';
import { wholeNumber } from '../../platform/settings/setting-types.js';
import type { SettingsOf } from '../../platform/settings/settings.js';
export const READ_QUOTES = permission('quotes:read', "Reading everyone's delivery quotes");

export const deliverySettings = {
  TARIFF_FILE: z.string().optional(),
  QUOTES_PER_USER: wholeNumber(0, 100_000_000).prefault('2000'),
};

export type DeliverySettings = SettingsOf<typeof deliverySettings>;
