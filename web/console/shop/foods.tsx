import type { ReactNode } from 'react';
import { thumbnailOf } from '../../shared/avatar.js';
import { Checkbox, Field, TextArea } from '../../shared/field.js';
import type { Values } from '../../shared/form.js';
import { Icon } from '../../shared/icon.js';
import { t } from '../../shared/language.js';
import type { Outcome } from '../../shared/use-action.js';
import { commonMessages } from '../common.messages.js';
import { mutate } from '../live/mutate.js';
import { POLL } from '../live/use-live.js';
import { DeleteFoodDocument, FoodsDocument, UpdateFoodDocument, type FoodsQuery } from '../operations.generated.js';
import { AskFirst, FormButton } from '../parts/buttons.js';
import { PersonCell } from '../parts/person.js';
import { Empty, Screen } from '../parts/screen.js';
import { ScrollingList } from '../parts/scrolling-list.js';
import { useSearch } from '../parts/search-box.js';
import { actionsColumn } from '../parts/table.js';
import { Time, TwoLines } from '../parts/values.js';
import { shopMessages } from './shop.messages.js';

type Food = FoodsQuery['foods']['edges'][number]['node'];

function Actions({ id, title, description, imageUrl }: Food): ReactNode {
  function update(value: Values): Promise<Outcome> {
    const input = {
      title: value('title'),
      description: value('description'),
      ...(value('dropsImage') && { imageId: null }),
    };
    return mutate(UpdateFoodDocument, { id, input }, commonMessages.saved);
  }
  return (
    <>
      <FormButton label={commonMessages.edit} name={title} onSubmit={update}>
        <Field name="title" label={t(shopMessages.title)} defaultValue={title} />
        <TextArea name="description" label={t(commonMessages.description)} defaultValue={description} rows={5} />
        {imageUrl !== null && <Checkbox name="dropsImage" label={t(shopMessages.removeImage)} />}
      </FormButton>
      <AskFirst
        label={commonMessages.delete}
        name={title}
        question={commonMessages.deleteIt(title)}
        act={() => mutate(DeleteFoodDocument, { id })}
      />
    </>
  );
}

export function Foods(): ReactNode {
  const { search, searchBox } = useSearch();
  return (
    <Screen title={t(commonMessages.foods)}>
      <div className="toolbar">{searchBox}</div>
      <ScrollingList
        label={t(commonMessages.foods)}
        query={FoodsDocument}
        variables={{ search }}
        pick={({ foods }) => foods}
        watch={POLL}
        empty={<Empty icon="food">{t(search ? commonMessages.noMatch : shopMessages.noFoods)}</Empty>}
        columns={[shopMessages.title, commonMessages.by, commonMessages.created, actionsColumn()]}
        cells={(food) => {
          const picture = thumbnailOf(food.imageUrl);
          return [
            <div className="person">
              {picture ? (
                <img className="dish" src={picture} alt="" loading="lazy" />
              ) : (
                <span className="dish">
                  <Icon name="food" />
                </span>
              )}
              <TwoLines below={food.description}>
                <strong>{food.title}</strong>
              </TwoLines>
            </div>,
            food.creator && <PersonCell user={food.creator} />,
            <Time of={food.createdAt} isDay />,
            <Actions {...food} />,
          ];
        }}
      />
    </Screen>
  );
}
