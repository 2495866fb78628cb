import { valueFromASTUntyped, type FieldNode } from 'graphql';
import type { CostPlan, SelectionPlan } from './cost-plan.js';
import type { IntrospectionPricer } from './introspection.js';
import { limitExceeded, LIMITS } from './limits.js';
import { countValues } from './values.js';

type Variables = Record<string, unknown>;

function argumentOf(node: FieldNode, name: string, variables: Variables): unknown {
  const argument = node.arguments?.find((each) => each.name.value === name);
  return argument && valueFromASTUntyped(argument.value, variables);
}

/** What the operation costs if every page is full. Throws if that, or the values in its arguments, are past a limit. */
export function costOf(plan: CostPlan, variables: Variables, introspection: IntrospectionPricer): number {
  let values = 0;

  function addValues(count: number): void {
    if ((values += count) > LIMITS.values) throw limitExceeded('values');
  }

  function costOfOne(selection: SelectionPlan, times: number): number {
    let { cost } = selection;
    for (const { node, length, rowCost, item } of selection.lists) {
      const argument = (name: string): unknown => argumentOf(node, name, variables);
      const size = length(argument);
      const least = typeof rowCost === 'number' ? rowCost : rowCost(argument);
      if (size > 0) cost += size * Math.max(least, costOfOne(item, times * size));
    }
    if (cost * times > LIMITS.cost) throw limitExceeded('cost');

    // A resolver works through its arguments each time it is called.
    addValues(times * selection.values);
    for (const name of selection.variables) addValues(times * countValues(variables[name]));
    return cost;
  }

  const cost = costOfOne(plan.root, 1);
  if (plan.introspection.length === 0 && plan.wholeSchemas === 0) return cost;
  const asks = plan.introspection.map((node) => ({ node, typeName: argumentOf(node, 'name', variables) }));
  return cost + introspection.costOf(asks, plan.fragments, plan.wholeSchemas);
}
