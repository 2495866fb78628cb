import { z } from 'zod';
import { decodeText } from '../../platform/encodings.js';
import { SetupError } from '../../platform/errors.js';
import { readSettingFile } from '../../platform/settings/setting-file.js';
import { DEFAULT_TARIFF, WEEKDAYS, type Tariff } from './tariff.js';

const amount = z.int().min(0).max(100_000_000);
const timeOfDay = z.string().regex(/^(([01]\d|2[0-3]):[0-5]\d|24:00)$/, 'expected a time such as "15:00"');

const tariffType = z
  .strictObject({
    minimumCartValue: amount,
    baseDistance: amount,
    baseFee: amount,
    distanceStep: amount.min(1),
    distanceStepFee: amount,
    freeItems: amount,
    itemFee: amount,
    bulkItems: amount,
    bulkFee: amount,
    rushDays: z.array(z.string().toUpperCase().pipe(z.enum(WEEKDAYS))),
    rushStart: timeOfDay,
    rushEnd: timeOfDay,
    rushPercent: amount.max(500),
    maximumFee: amount,
    freeDeliveryCartValue: amount,
  })
  .refine(({ rushStart, rushEnd }) => rushStart < rushEnd, {
    path: ['rushEnd'],
    error: 'must be later than rushStart',
  });

function readObject(path: string): object {
  const bytes = readSettingFile('TARIFF_FILE', path);
  try {
    return z.looseObject({}).parse(JSON.parse(decodeText(bytes)));
  } catch (error) {
    const reason = error instanceof SyntaxError ? error.message : 'not an object';
    throw new SetupError(
      `Cannot read ${path} (${reason}). Set TARIFF_FILE to a file with one JSON object, or unset it.`,
    );
  }
}

/** What the file leaves out keeps its default. */
export function loadTariff(path: string | undefined): Tariff {
  if (path === undefined) return DEFAULT_TARIFF;
  const { data, error } = tariffType.safeParse({ ...DEFAULT_TARIFF, ...readObject(path) });
  if (data) return data;
  const problems = error.issues.map((issue) => `\n  - ${issue.path.join('.') || 'the tariff'}: ${issue.message}`);
  throw new SetupError(`Correct the tariff in ${path} (TARIFF_FILE):${problems.join('')}`);
}
