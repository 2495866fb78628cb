import { useRef, useState, type ReactNode, type SubmitEvent } from 'react';
import { useRollcall, useSession } from 'rollcall-client/react';
import { addFood, type Problem } from './foods';

export function NewFood({ onAdded }: { onAdded: () => void }): ReactNode {
  const rollcall = useRollcall();
  const { user } = useSession();
  const dialog = useRef<HTMLDialogElement>(null);
  const [problems, setProblems] = useState<Problem[]>([]);
  const [isBusy, setBusy] = useState(false);
  if (!user) return null;

  async function submit(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const form = event.currentTarget;
    const values = Object.fromEntries(new FormData(form)) as { title: string; description: string; picture: File };
    setBusy(true);
    // A file input that was left empty still yields a file, without a name.
    const found = await addFood(rollcall, { ...values, picture: values.picture.name ? values.picture : undefined });
    setBusy(false);
    setProblems(found);
    if (found.length > 0) return;
    form.reset();
    dialog.current?.close();
    onAdded();
  }

  /** A problem without a field, such as a refused upload, stands at the end of the form. */
  function problemAt(name: string): ReactNode {
    const problem = problems.find(({ field }) => (field ?? 'imageId') === name);
    return problem && <span role="alert">{problem.message}</span>;
  }

  return (
    <>
      <button className="primary" onClick={() => dialog.current?.showModal()}>
        New food
      </button>
      <dialog ref={dialog} className="card" aria-label="New food" onClose={() => setProblems([])}>
        <form onSubmit={(event) => void submit(event)}>
          <h2>New food</h2>
          <label>
            Title <input name="title" required /> {problemAt('title')}
          </label>
          <label>
            Description <textarea name="description" rows={3} required /> {problemAt('description')}
          </label>
          <label>
            Picture (optional) <input name="picture" type="file" accept=".jpg,.jpeg,.png,.webp,.gif,.avif" />
          </label>
          {problemAt('imageId')}
          <div className="buttons">
            <button type="button" onClick={() => dialog.current?.close()}>
              Cancel
            </button>
            <button className="primary" disabled={isBusy}>
              Add food
            </button>
          </div>
        </form>
      </dialog>
    </>
  );
}
