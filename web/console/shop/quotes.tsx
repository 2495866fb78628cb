import type { ReactNode } from 'react';
import { locale, t } from '../../shared/language.js';
import { commonMessages } from '../common.messages.js';
import { POLL, useQuery } from '../live/use-live.js';
import { QuotesDocument, TariffDocument } from '../operations.generated.js';
import { wordsOf } from '../parts/format.js';
import { Name } from '../parts/names.js';
import { Empty, Screen, Tabs } from '../parts/screen.js';
import { ScrollingList } from '../parts/scrolling-list.js';
import { numberColumn } from '../parts/table.js';
import { Facts, Time } from '../parts/values.js';
import { shopMessages } from './shop.messages.js';

/** The tariff has cents of no named currency. */
const amountOf = (cents: number): string => (cents / 100).toLocaleString(locale(), { minimumFractionDigits: 2 });
const metresOf = (metres: number): string => metres.toLocaleString(locale(), { style: 'unit', unit: 'meter' });

function Tariff(): ReactNode {
  const { value, fallback } = useQuery(TariffDocument, {}, {});
  if (!value) return <div className="panel">{fallback}</div>;
  const tariff = value.deliveryTariff;
  return (
    <div className="panel tariff">
      <Facts
        of={[
          [t(shopMessages.baseFee(metresOf(tariff.baseDistance))), amountOf(tariff.baseFee)],
          [t(shopMessages.stepFee(metresOf(tariff.distanceStep))), amountOf(tariff.distanceStepFee)],
          [t(shopMessages.itemFee(tariff.freeItems)), amountOf(tariff.itemFee)],
          [t(shopMessages.bulkFee(tariff.bulkItems)), amountOf(tariff.bulkFee)],
          [t(shopMessages.minimumCart), amountOf(tariff.minimumCartValue)],
          [
            t(shopMessages.rush),
            `${tariff.rushDays.map(wordsOf).join(', ')} ${tariff.rushStart}–${tariff.rushEnd}, +${tariff.rushPercent}%`,
          ],
          [t(shopMessages.maximumFee), amountOf(tariff.maximumFee)],
          [t(shopMessages.freeFrom), amountOf(tariff.freeDeliveryCartValue)],
        ]}
      />
    </div>
  );
}

function SavedQuotes(): ReactNode {
  const { cart, distance, items, fee } = shopMessages;
  return (
    <ScrollingList
      label={t(shopMessages.saved)}
      query={QuotesDocument}
      variables={{}}
      pick={({ allDeliveryQuotes }) => allDeliveryQuotes}
      watch={POLL}
      empty={<Empty icon="receipt">{t(shopMessages.noQuotes)}</Empty>}
      columns={[commonMessages.user, ...[cart, distance, items, fee].map(numberColumn), commonMessages.created]}
      idsIn={({ userId }) => [userId]}
      cells={({ userId, input, fee: { total }, createdAt }) => [
        <Name id={userId} />,
        amountOf(input.cartValue),
        metresOf(input.deliveryDistance),
        input.numberOfItems,
        <strong>{amountOf(total)}</strong>,
        <Time of={createdAt} />,
      ]}
    />
  );
}

export function Quotes(): ReactNode {
  return (
    <Screen title={t(commonMessages.quotes)}>
      <Tabs
        label={t(commonMessages.quotes)}
        tabs={[
          ['saved', shopMessages.saved, <SavedQuotes />],
          ['tariff', shopMessages.tariff, <Tariff />],
        ]}
      />
    </Screen>
  );
}
