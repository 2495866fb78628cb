import { useActionState, type ReactNode } from 'react';
import { useRollcall, useSession } from 'rollcall-client/react';
import { addFood } from './foods';

const SAMPLES = [
  ['tart', 'Berry tart', 'Vanilla cream and summer berries on a buttery crust.'],
  ['soup', 'Pumpkin soup', 'Roasted pumpkin, a swirl of cream and toasted seeds.'],
  ['maki', 'Salmon maki', 'Six rolls with avocado, wasabi and pickled ginger.'],
  ['salad', 'Garden salad', 'Crisp leaves, tomatoes, cucumber and feta.'],
  ['pizza', 'Pizza margherita', 'Tomato, mozzarella and basil, from the wood oven.'],
  ['roesti', 'Rösti', 'Grated potatoes, fried in butter, with an egg on top.'],
] as const;

export function EmptyMenu({ onAdded }: { onAdded: () => void }): ReactNode {
  const rollcall = useRollcall();
  const { user } = useSession();

  const [problem, addSamples, isBusy] = useActionState(async () => {
    for (const [file, title, description] of SAMPLES) {
      const picture = await (await fetch(`/samples/${file}.webp`)).blob();
      const [problem] = await addFood(rollcall, { title, description, picture });
      if (problem) return problem;
    }
    onAdded();
    return null;
  }, null);

  return (
    <form className="empty" action={addSamples}>
      <div className="plates">
        {SAMPLES.slice(-3).map(([file]) => (
          <img key={file} src={`/samples/${file}.webp`} alt="" />
        ))}
      </div>
      <h3>The kitchen is ready</h3>
      <p>Nothing is on the menu yet. Add a dish of your own, or start with six of ours.</p>
      {problem && <p role="alert">{problem.message}</p>}
      {user ? (
        <button className="primary" disabled={isBusy}>
          {isBusy ? 'Cooking…' : 'Add sample foods'}
        </button>
      ) : (
        <a className="primary" href={rollcall.pageUrl('sign-up')}>
          Sign up to start cooking
        </a>
      )}
    </form>
  );
}
