import {
  getNamedType,
  getNullableType,
  isAbstractType,
  isInterfaceType,
  isListType,
  isObjectType,
  Kind,
  type DocumentNode,
  type FieldNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type SelectionSetNode,
  type ValueNode,
} from 'graphql';
import { pageLength, priceOf, type ByArguments, type Length } from '../../platform/graphql/price.js';
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE } from '../../platform/paging/paginate.js';
import { INTROSPECTION_FIELDS } from './introspection.js';
import { fieldsIn, fragmentsOf, type Fragments } from './selections.js';
import { valuesInText } from './values.js';

/** What a selection costs each time it is answered, as far as that is known without the variables. */
export interface SelectionPlan {
  cost: number;
  /** The values that are written out in its arguments, and the variables that are used there. */
  values: number;
  variables: string[];
  lists: { node: FieldNode; length: Length; rowCost: number | ByArguments; item: SelectionPlan }[];
}

export interface CostPlan {
  root: SelectionPlan;
  introspection: FieldNode[];
  /** How many of its other fields tell the whole schema. */
  wholeSchemas: number;
  fragments: Fragments;
  /** How many fields the operation selects, with its fragments spread out. */
  fieldCount: number;
}

/** Most root fields take a database statement. */
const ROOT_FIELD_COST = 100;
const ORDINARY_PAGE = pageLength(DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE);

const emptyPlan = (): SelectionPlan => ({ cost: 0, values: 0, variables: [], lists: [] });

/** Undefined for `__typename`. */
function fieldOf(
  type: GraphQLNamedType | null | undefined,
  node: FieldNode,
): GraphQLField<unknown, unknown> | undefined {
  return isObjectType(type) || isInterfaceType(type) ? type.getFields()[node.name.value] : undefined;
}

function addArgument(plan: SelectionPlan, value: ValueNode): void {
  if (value.kind === Kind.VARIABLE) plan.variables.push(value.name.value);
  else plan.values += 'value' in value ? valuesInText(String(value.value)) : 1;
  if (value.kind === Kind.LIST) for (const item of value.values) addArgument(plan, item);
  if (value.kind === Kind.OBJECT) for (const field of value.fields) addArgument(plan, field.value);
}

/** An object has one type, so of the fragments on several only the dearest counts. Their lists all count. */
function addAlternatives(plan: SelectionPlan, alternatives: readonly SelectionPlan[]): void {
  plan.cost += Math.max(0, ...alternatives.map(({ cost }) => cost));
  for (const { values, variables, lists } of alternatives) {
    plan.values += values;
    plan.variables = plan.variables.concat(variables);
    plan.lists = plan.lists.concat(lists);
  }
}

/** Reads the prices off the schema once for each operation, so that a request only has to fill in its variables. */
export function planCost(schema: GraphQLSchema, document: DocumentNode, definition: OperationDefinitionNode): CostPlan {
  const fragments = fragmentsOf(document);
  const whole: CostPlan = { root: emptyPlan(), introspection: [], wholeSchemas: 0, fragments, fieldCount: 0 };

  function addSelection(
    plan: SelectionPlan,
    selectionSet: SelectionSetNode | undefined,
    type: GraphQLNamedType | null | undefined,
    planOfLists = plan,
  ): void {
    const usualCost = selectionSet === definition.selectionSet ? ROOT_FIELD_COST : 1;
    const alternatives = new Map<string, SelectionPlan>();
    for (const { node, on } of fieldsIn(selectionSet, fragments)) {
      whole.fieldCount += 1;
      const parent = on === undefined ? type : schema.getType(on);
      const field = fieldOf(parent, node);
      if (field && isAbstractType(type) && isObjectType(parent)) {
        const alternative = alternatives.get(parent.name) ?? emptyPlan();
        alternatives.set(parent.name, alternative);
        addField(alternative, node, field, usualCost);
      } else if (field) addField(isListType(getNullableType(field.type)) ? planOfLists : plan, node, field, usualCost);
      else if (INTROSPECTION_FIELDS.has(node.name.value)) whole.introspection.push(node);
      else plan.cost += 1;
    }
    addAlternatives(plan, [...alternatives.values()]);
  }

  function addField(
    plan: SelectionPlan,
    node: FieldNode,
    field: GraphQLField<unknown, unknown>,
    usualCost: number,
  ): void {
    const isPage = field.args.some(({ name }) => name === 'first');
    const price = priceOf(field);
    const { cost = usualCost, items, length = isPage ? ORDINARY_PAGE : undefined, rowCost = 1 } = price;
    plan.cost += cost;
    if (price.isWholeSchema) whole.wholeSchemas += 1;
    for (const { value } of node.arguments ?? []) addArgument(plan, value);

    const listOf = (itsLength: Length): SelectionPlan => {
      const item = emptyPlan();
      plan.lists.push({ node, length: itsLength, rowCost, item });
      return item;
    };
    const type = getNamedType(field.type);
    if (items !== undefined)
      addSelection(
        listOf(() => items),
        node.selectionSet,
        type,
      );
    else if (length && isListType(getNullableType(field.type))) addSelection(listOf(length), node.selectionSet, type);
    else addSelection(plan, node.selectionSet, type, length && listOf(length));
  }

  addSelection(whole.root, definition.selectionSet, schema.getRootType(definition.operation));
  return whole;
}
