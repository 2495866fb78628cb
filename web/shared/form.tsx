import { createContext, useContext, useEffect, useRef, type ReactNode } from 'react';
import { Alert } from './alert.js';
import { Button, type ButtonProps } from './button.js';
import { useAction, type Action, type Outcome, type Problem } from './use-action.js';

const FormContext = createContext<Omit<Action, 'run'>>({ isBusy: false, problems: [] });

/** Gives the text of a field by its name. */
export interface Values {
  (name: string): string;
  /** Of checkboxes that share a name, the values of those that are ticked. */
  all: (name: string) => string[];
}

interface FormProps {
  onSubmit: (value: Values) => Promise<Outcome>;
  /** The field that gets the problems which name none. */
  mainField?: string;
  children: ReactNode;
}

export function Problems({ of }: { of: readonly Problem[] }): ReactNode {
  return (
    of.length > 0 && (
      <Alert>
        {of.map(({ message }) => (
          <p key={message}>{message}</p>
        ))}
      </Alert>
    )
  );
}

/** Shows each problem at its field, and the rest on top. The fields keep what was typed. */
export function Form({ onSubmit, mainField, children }: FormProps): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  const { isBusy, problems: found, run } = useAction();
  const problems = found.map((problem) => ({
    ...problem,
    field: problem.field ?? ('code' in problem ? (mainField ?? null) : null),
  }));
  const isShown = ({ field }: Problem): boolean => form.current?.querySelector(`[data-field="${field ?? ''}"]`) != null;

  useEffect(() => form.current?.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus(), [found]);

  return (
    <form
      ref={form}
      className="stack"
      method="post"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        const data = new FormData(event.currentTarget);
        const all = (name: string): string[] => data.getAll(name) as string[];
        run(() => onSubmit(Object.assign((name: string) => all(name)[0] ?? '', { all })));
      }}
    >
      <Problems of={problems.filter((problem) => !isShown(problem))} />
      <FormContext value={{ isBusy, problems }}>{children}</FormContext>
    </form>
  );
}

export function useProblemsOf(name: string): readonly Problem[] {
  return useContext(FormContext).problems.filter(({ field }) => field === name);
}

export function Submit(props: ButtonProps): ReactNode {
  return <Button type="submit" look="primary" isBusy={useContext(FormContext).isBusy} {...props} />;
}
