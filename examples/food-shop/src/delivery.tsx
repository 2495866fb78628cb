import { useState, type ReactNode } from 'react';
import type { TypedQuery } from 'rollcall-client';
import { euros, PRICE } from './foods';
import { useQuery } from './use-query';

const PARTS = [
  ['distanceFee', 'Distance'],
  ['smallOrderSurcharge', 'Small order'],
  ['itemSurcharge', 'Many items'],
  ['rushSurcharge', 'Rush hour'],
  ['discount', 'Discount'],
] as const;

const DELIVERY_FEE: TypedQuery<
  { fee: Record<'total' | (typeof PARTS)[number][0], number> },
  { input: { cartValue: number; numberOfItems: number; deliveryDistance: number; timeZone: string } }
> = `query ($input: DeliveryFeeInput!) {
  fee: deliveryFee(input: $input) { total distanceFee smallOrderSurcharge itemSurcharge rushSurcharge discount }
}`;

export function Delivery({ numberOfItems }: { numberOfItems: number }): ReactNode {
  const [deliveryDistance, setDistance] = useState(1500);
  const cartValue = numberOfItems * PRICE;
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  const { data, error } = useQuery(DELIVERY_FEE, { input: { cartValue, numberOfItems, deliveryDistance, timeZone } });

  return (
    <>
      <label>
        Deliver {(deliveryDistance / 1000).toFixed(1)} km away
        <input
          type="range"
          min={500}
          max={8000}
          step={100}
          value={deliveryDistance}
          onChange={({ target }) => setDistance(target.valueAsNumber)}
        />
      </label>
      {error && <p role="alert">{error.message}</p>}
      {data && (
        <dl>
          <Row name="Foods" cents={cartValue} />
          <Row name="Delivery" cents={data.fee.total} />
          {PARTS.filter(([part]) => data.fee[part] > 0).map(([part, name]) => (
            <Row key={part} look="part" name={name} cents={part === 'discount' ? -data.fee[part] : data.fee[part]} />
          ))}
          <Row look="total" name="Total" cents={cartValue + data.fee.total} />
        </dl>
      )}
    </>
  );
}

function Row({ name, cents, look }: { name: string; cents: number; look?: 'part' | 'total' }): ReactNode {
  return (
    <div className={look}>
      <dt>{name}</dt>
      <dd>{euros(cents)}</dd>
    </div>
  );
}
