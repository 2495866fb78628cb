import { useState, type ReactNode } from 'react';
import { useRollcall } from 'rollcall-client/react';
import { EmptyMenu } from './empty-menu';
import { euros, FOODS, PRICE, type Food } from './foods';
import { NewFood } from './new-food';
import { useQuery } from './use-query';

const START = { search: '', after: null as string | null };

export function Menu({ onPick }: { onPick?: (food: Food) => void }): ReactNode {
  const rollcall = useRollcall();
  const [view, setView] = useState(START);
  const { data, asked, error, reload } = useQuery(FOODS, view);
  const { nodes: foods, pageInfo } = data?.foods ?? {};

  function showNewest(): void {
    setView(START);
    reload();
  }

  function turnTo(after: string | null): void {
    setView({ ...view, after });
    scrollTo(0, 0);
  }

  return (
    <section className="menu">
      <div className="toolbar">
        <h2>On the menu</h2>
        <input
          type="search"
          aria-label="Search"
          placeholder="Search"
          value={view.search}
          onChange={({ target }) => setView({ search: target.value, after: null })}
        />
        <NewFood onAdded={showNewest} />
      </div>
      {error && (
        <p role="alert">
          {error.message} <button onClick={showNewest}>Try again</button>
        </p>
      )}
      {foods?.length === 0 && asked?.search && <p className="empty">Nothing matches “{asked.search}”.</p>}
      {foods?.length === 0 && !asked?.search && <EmptyMenu onAdded={showNewest} />}
      <ul>
        {foods?.map((food) => (
          <li key={food.id} className="food card">
            <div className="picture">{food.imageUrl && <img src={rollcall.resolve(food.imageUrl)} alt="" />}</div>
            <h3>{food.title}</h3>
            <p>{food.description}</p>
            <footer>
              {euros(PRICE)}
              <button aria-label={`Add ${food.title} to the basket`} onClick={() => onPick?.(food)}>
                Add
              </button>
            </footer>
          </li>
        ))}
      </ul>
      <div className="buttons">
        {view.after && <button onClick={() => turnTo(null)}>Back to the newest</button>}
        {pageInfo?.hasNextPage && <button onClick={() => turnTo(pageInfo.endCursor)}>Older foods</button>}
      </div>
    </section>
  );
}
