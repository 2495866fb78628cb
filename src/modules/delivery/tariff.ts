export const WEEKDAYS = ['MONDAY', 'TUESDAY', 'WEDNESDAY', 'THURSDAY', 'FRIDAY', 'SATURDAY', 'SUNDAY'] as const;

export type Weekday = (typeof WEEKDAYS)[number];

/** Amounts are in cents and distances in metres. */
export interface Tariff {
  /** A smaller cart pays the difference. */
  minimumCartValue: number;
  baseDistance: number;
  baseFee: number;
  /** Each started step beyond `baseDistance` costs `distanceStepFee`. */
  distanceStep: number;
  distanceStepFee: number;
  /** Each further item costs `itemFee`. */
  freeItems: number;
  itemFee: number;
  /** More items than this cost `bulkFee`, once. */
  bulkItems: number;
  bulkFee: number;
  rushDays: readonly Weekday[];
  /** `HH:MM`, included. */
  rushStart: string;
  /** `HH:MM`, not included. */
  rushEnd: string;
  /** What the rush hours add, in per cent of the other charges. */
  rushPercent: number;
  maximumFee: number;
  freeDeliveryCartValue: number;
}

export const DEFAULT_TARIFF: Tariff = {
  minimumCartValue: 1000,
  baseDistance: 1000,
  baseFee: 200,
  distanceStep: 500,
  distanceStepFee: 100,
  freeItems: 4,
  itemFee: 50,
  bulkItems: 12,
  bulkFee: 120,
  rushDays: ['FRIDAY'],
  rushStart: '15:00',
  rushEnd: '19:00',
  rushPercent: 20,
  maximumFee: 1500,
  freeDeliveryCartValue: 20000,
};
