import { Field, Int, ObjectType, registerEnumType } from 'type-graphql';
import { about } from '../../platform/graphql/describe.js';
import { WEEKDAYS, type Tariff, type Weekday } from './tariff.js';

const WeekdayEnum = Object.fromEntries(WEEKDAYS.map((day) => [day, day]));

registerEnumType(WeekdayEnum, {
  name: 'Weekday',
  description: 'A day of the week.',
  valuesConfig: Object.fromEntries(WEEKDAYS.map((day, index) => [day, about(`Day ${index + 1} of the ISO week.`)])),
});

@ObjectType(
  'DeliveryTariff',
  about('What a delivery fee is worked out from. Amounts are in cents, distances in metres.'),
)
export class TariffType implements Tariff {
  @Field(() => Int, about('A smaller cart pays the difference.')) minimumCartValue!: number;
  @Field(() => Int, about('The distance that `baseFee` covers.')) baseDistance!: number;
  @Field(() => Int, about('What the shortest trip costs.')) baseFee!: number;
  @Field(() => Int, about('Beyond `baseDistance`, each started step of this length is charged.')) distanceStep!: number;
  @Field(() => Int, about('What one step costs.')) distanceStepFee!: number;
  @Field(() => Int, about('How many items cost nothing.')) freeItems!: number;
  @Field(() => Int, about('What each further item costs.')) itemFee!: number;
  @Field(() => Int, about('More items than this are a bulk order.')) bulkItems!: number;
  @Field(() => Int, about('What a bulk order adds, once.')) bulkFee!: number;
  @Field(() => [WeekdayEnum], about('The days that have rush hours.')) rushDays!: Weekday[];
  @Field(() => String, about('The first minute of the rush, as `HH:MM`.')) rushStart!: string;
  @Field(() => String, about('The first minute after the rush, as `HH:MM`.')) rushEnd!: string;
  @Field(() => Int, about('What the rush adds, in per cent of the other charges.')) rushPercent!: number;
  @Field(() => Int, about('The total is never more.')) maximumFee!: number;
  @Field(() => Int, about('From this cart value on, delivery is free.')) freeDeliveryCartValue!: number;
}
