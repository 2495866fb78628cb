import { permission } from '../../kernel/permissions.js';
import { wholeNumber } from '../../platform/settings/setting-types.js';
import type { SettingsOf } from '../../platform/settings/settings.js';

export const MANAGE_FOODS = permission('foods:manage', "Changing and deleting anyone's foods");

export const foodSettings = {
  FOODS_PER_USER: wholeNumber(0, 100_000_000).prefault('2000'),
};

export type FoodSettings = SettingsOf<typeof foodSettings>;
