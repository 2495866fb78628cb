import {
  createSourceEventStream,
  execute,
  getOperationAST,
  getVariableValues,
  GraphQLError,
  Kind,
  OperationTypeNode,
  type DocumentNode,
  type ExecutionResult,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import type { RequestContext } from '../kernel/request-context.js';
import type { Events } from '../platform/graphql/stream.js';
import type { Platform } from '../platform/platform.js';
import { Compiler, type Compiled } from './compile.js';
import { Documents } from './documents.js';
import { fitsInAnswer } from './limits/answer-size.js';
import { planCost, type CostPlan } from './limits/cost-plan.js';
import { costOf } from './limits/cost.js';
import { IntrospectionPricer } from './limits/introspection.js';
import { limitExceeded, limitExceededAfterRunning, LIMITS } from './limits/limits.js';
import { MEGABYTE, memoryOfDocument, scaledToHeap } from './limits/memory.js';
import { checkName, countValues } from './limits/values.js';
import { publicError, requestError } from './public-errors.js';
import { requestMessages } from './request.messages.js';

export interface OperationRequest {
  query: string;
  operationName?: string | null;
  variables?: Record<string, unknown> | null;
}

/** An operation that has been parsed and validated. */
export interface Operation {
  document: DocumentNode;
  definition: OperationDefinitionNode;
  /** As they were sent, for graphql-js, and coerced, for compiled code. */
  variables: Record<string, unknown>;
  coerced: Record<string, unknown>;
  cost: number;
  context: RequestContext;
}

/** Compiled code grows with the fields, which fragments multiply, and not with the text. */
const BYTES_PER_COMPILED_FIELD = 2000;
const MOST_VARIABLE_ERRORS = 50;

type Plan = Compiled | 'seen once' | 'interpreted';

interface Estimate {
  cost: CostPlan;

  compiledBytes: number;
}

/** Runs operations for HTTP and websocket alike: compiled from their second use on, and through graphql-js before. */
export class Executor {
  readonly documents: Documents;
  private readonly plans = new LRUCache<OperationDefinitionNode, Plan>({
    max: 1000,
    maxSize: scaledToHeap(24 * MEGABYTE),
    maxEntrySize: MEGABYTE,
  });

  private readonly estimates = new WeakMap<OperationDefinitionNode, Estimate>();
  private readonly compiler: Compiler;
  private readonly introspection: IntrospectionPricer;

  constructor(
    readonly schema: GraphQLSchema,
    private readonly platform: Pick<Platform, 'log' | 'metrics'>,
  ) {
    this.documents = new Documents(schema);
    this.compiler = new Compiler(schema);
    this.introspection = new IntrospectionPricer(schema);
  }

  /** A valid document within the limits, or what is wrong with it. */
  read(query: string, context: RequestContext): DocumentNode | GraphQLError[] {
    try {
      const document = this.documents.read(query);
      return Array.isArray(document) ? this.counted(document) : document;
    } catch (error) {
      return this.publicErrors([error], context);
    }
  }

  /** An operation that is ready to run, or the errors that keep it from starting. */
  prepare(request: OperationRequest, context: RequestContext): Operation | GraphQLError[] {
    const document = this.read(request.query, context);
    if (Array.isArray(document)) return document;
    try {
      checkName(request.operationName ?? '');
      const definition = getOperationAST(document, request.operationName);
      if (!definition) {
        return [
          new GraphQLError(requestMessages.unknownOperation[context.language], {
            extensions: { code: 'OPERATION_RESOLUTION_FAILURE' },
          }),
        ];
      }

      const variables = request.variables ?? {};
      const valueCount = countValues(variables);
      const estimate = this.estimateFor(document, definition);
      const coerced = this.coerce(definition, variables, valueCount);
      if (Array.isArray(coerced)) return coerced;
      const cost = costOf(estimate.cost, coerced, this.introspection);
      return { document, definition, variables, coerced, cost, context };
    } catch (error) {
      return this.publicErrors([error], context);
    }
  }

  /** Runs a query or a mutation, and measures it. */
  async answer(operation: Operation): Promise<ExecutionResult> {
    const [first] = operation.definition.selectionSet.selections;
    const field = (operation.context.trace.field = first?.kind === Kind.FIELD ? first.name.value : 'fragment');
    const startedAt = performance.now();
    const result = await this.execute(operation);
    this.platform.metrics.operations.observe({ field }, (performance.now() - startedAt) / 1000);
    return result;
  }

  /** Runs an operation; a subscription, for one of its events. */
  execute(operation: Operation, event?: unknown): ExecutionResult | Promise<ExecutionResult> {
    const { coerced, context } = operation;
    const plan = this.planFor(operation);
    const isMissing = (name: string): boolean => !Object.hasOwn(coerced, name) || coerced[name] === null;
    const result =
      typeof plan === 'string' || plan.neededVariables.some(isMissing)
        ? execute({ ...this.argumentsOf(operation), rootValue: event })
        : plan.run(event, context, coerced);
    return 'then' in result
      ? result.then((settled) => this.publicResult(settled, operation))
      : this.publicResult(result, operation);
  }

  /** The events of a subscription, or the errors that keep it from starting. */
  async subscribe(operation: Operation): Promise<Events<object> | GraphQLError[]> {
    const events = await createSourceEventStream(this.argumentsOf(operation));
    return Symbol.asyncIterator in events
      ? (events[Symbol.asyncIterator]() as Events<object>)
      : this.publicErrors(events.errors ?? [], operation.context);
  }

  publicErrors(thrown: readonly unknown[], context: RequestContext): GraphQLError[] {
    return this.counted(thrown.map((error) => publicError(error, context, this.platform.log)));
  }

  /** The result as the caller gets it: with public errors, and within the limits on an answer. */
  private publicResult(result: ExecutionResult, { definition, context }: Operation): ExecutionResult {
    const exceeded = definition.operation === OperationTypeNode.MUTATION ? limitExceededAfterRunning : limitExceeded;
    const thrown: readonly unknown[] | undefined = result.errors;
    const errors =
      thrown &&
      this.publicErrors(
        thrown.length > LIMITS.errors ? [...thrown.slice(0, LIMITS.errors), exceeded('errors')] : thrown,
        context,
      );
    if (!fitsInAnswer(errors ? { data: result.data, errors: errors.map((error) => error.toJSON()) } : result))
      return { data: null, errors: this.publicErrors([exceeded('answerBytes')], context) };
    return errors ? { ...result, errors } : result;
  }

  private estimateFor(document: DocumentNode, definition: OperationDefinitionNode): Estimate {
    const known = this.estimates.get(definition);
    if (known) return known;
    const cost = planCost(this.schema, document, definition);
    const compiledBytes = memoryOfDocument(document) + cost.fieldCount * BYTES_PER_COMPILED_FIELD;
    const estimate = { cost, compiledBytes };
    this.estimates.set(definition, estimate);
    return estimate;
  }

  private coerce(
    { variableDefinitions = [] }: OperationDefinitionNode,
    variables: Record<string, unknown>,
    valueCount: number,
  ): Record<string, unknown> | GraphQLError[] {
    // graphql-js prints the whole faulty object into each error, so large variables get fewer of them.
    const options = { maxErrors: Math.min(MOST_VARIABLE_ERRORS, Math.ceil(LIMITS.values / valueCount)) };
    const { errors, coerced } = getVariableValues(this.schema, variableDefinitions, variables, options);
    return errors ? this.counted(errors.map((error) => requestError(error, 'BAD_USER_INPUT'))) : coerced;
  }

  private counted(errors: GraphQLError[]): GraphQLError[] {
    for (const { extensions } of errors) this.platform.metrics.errors.inc({ code: String(extensions.code) });
    return errors;
  }

  private argumentsOf({ document, definition, variables, context }: Operation): Parameters<typeof execute>[0] {
    const operationName = definition.name?.value;
    return { schema: this.schema, document, operationName, variableValues: variables, contextValue: context };
  }

  private planFor({ document, definition }: Operation): Plan {
    const known = this.plans.get(definition);
    if (known !== undefined && known !== 'seen once') return known;
    const plan = known === undefined ? 'seen once' : (this.compiler.compile(document, definition) ?? 'interpreted');
    this.plans.set(definition, plan, { size: this.estimateFor(document, definition).compiledBytes });
    return plan;
  }
}
