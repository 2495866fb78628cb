import {
  Kind,
  valueFromASTUntyped,
  type DocumentNode,
  type FieldNode,
  type OperationDefinitionNode,
  type SelectionSetNode,
} from 'graphql';
import { DEFAULT_FEED_PAGE, MAX_FEED_PAGE } from '../../changes/changes.service.js';
import { DEFAULT_PAGE_SIZE } from '../../platform/paging/paginate.js';
import { fragmentsOf } from './shape.js';

type Variables = Record<string, unknown>;

/** A selection's own fields, and under it the lists whose length depends on a page size. */
export interface CostPlan {
  fields: number;
  lists: { page: FieldNode; item: CostPlan }[];
}

const ITEMS = new Set(['nodes', 'edges']);

export function planCost(document: DocumentNode, definition: OperationDefinitionNode): CostPlan {
  const fragments = fragmentsOf(document);

  function add(plan: CostPlan, selectionSet: SelectionSetNode | undefined, parent?: FieldNode): CostPlan {
    for (const selection of selectionSet?.selections ?? []) {
      if (selection.kind === Kind.INLINE_FRAGMENT) add(plan, selection.selectionSet, parent);
      else if (selection.kind === Kind.FRAGMENT_SPREAD)
        add(plan, fragments.get(selection.name.value)?.selectionSet, parent);
      else if (parent && ITEMS.has(selection.name.value)) {
        plan.lists.push({ page: parent, item: add({ fields: 1, lists: [] }, selection.selectionSet, selection) });
      } else {
        plan.fields += 1;
        add(plan, selection.selectionSet, selection);
      }
    }
    return plan;
  }
  return add({ fields: 0, lists: [] }, definition.selectionSet);
}

/** A size that is out of range is left for the service to refuse by name. */
function sizeOf(page: FieldNode, variables: Variables): number {
  for (const { name, value } of page.arguments ?? []) {
    const size = name.value === 'first' || name.value === 'last' ? valueFromASTUntyped(value, variables) : null;
    if (typeof size === 'number') return size > MAX_FEED_PAGE ? 0 : Math.max(size, 0);
  }
  return page.name.value === 'userChanges' ? DEFAULT_FEED_PAGE : DEFAULT_PAGE_SIZE;
}

/** How many fields the response holds if every page is full. */
export function costOf({ fields, lists }: CostPlan, variables: Variables): number {
  return lists.reduce((sum, { page, item }) => sum + sizeOf(page, variables) * costOf(item, variables), fields);
}
