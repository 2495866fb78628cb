import { useEffect, useState, type ReactNode } from 'react';
import { Delivery } from './delivery';
import type { Food } from './foods';

interface BasketState {
  /** One entry for each portion. */
  items: Food[];
  add: (food: Food) => void;
  remove: (food: Food) => void;
}

/** The basket is kept in the tab's storage, so that it survives the trip to the login page. */
export function useBasket(): BasketState {
  const [items, setItems] = useState(() => JSON.parse(sessionStorage.getItem('basket') ?? '[]') as Food[]);
  useEffect(() => sessionStorage.setItem('basket', JSON.stringify(items)), [items]);
  return {
    items,
    add: (food) => setItems([...items, food]),
    remove: (food): void => {
      const last = items.findLastIndex(({ id }) => id === food.id);
      setItems(items.toSpliced(last, 1));
    },
  };
}

export function Basket({ items, add, remove }: BasketState): ReactNode {
  const foods = [...new Map(items.map((food) => [food.id, food])).values()];
  return (
    <>
      <a className="to-basket primary" href="#basket" hidden={items.length === 0}>
        Your basket · {items.length}
      </a>
      <section id="basket" className="basket card">
        <h2>Your basket</h2>
        <ul>
          {foods.map((food) => (
            <li key={food.id}>
              <span>{food.title}</span>
              <button aria-label={`One ${food.title} less`} onClick={() => remove(food)}>
                −
              </button>
              <output>{items.filter(({ id }) => id === food.id).length}</output>
              <button aria-label={`One ${food.title} more`} onClick={() => add(food)}>
                +
              </button>
            </li>
          ))}
        </ul>
        {items.length > 0 ? <Delivery numberOfItems={items.length} /> : <p>Add a food to see what delivery costs.</p>}
      </section>
    </>
  );
}
