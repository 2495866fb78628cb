import { GraphiQL } from 'graphiql';
import 'graphiql/style.css';
import { getOperationAST, OperationTypeNode, parse, type ExecutionResult } from 'graphql';
import { createClient } from 'graphql-ws';
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { EXAMPLES } from './examples.js';
import { remember, remembered, type Data } from './remembered.js';

interface Request {
  query: string;
  operationName?: string | null;
  variables?: Record<string, unknown>;
}

type Result = ExecutionResult<Data>;

const url = new URL('graphql', location.href).href;

async function post(request: Request, headers: Headers): Promise<Result> {
  headers.set('content-type', 'application/json');
  const response = await fetch(url, { method: 'POST', headers, body: JSON.stringify(request) });
  const result = (await response.json()) as Result;
  if (result.data) remember(result.data);
  return result;
}

/** A socket of its own, so that it has the token of this moment. */
function subscribe(request: Request, headers: Headers): AsyncIterable<Result> {
  const connectionParams = Object.fromEntries(headers);
  return createClient({ url: url.replace(/^http/, 'ws'), connectionParams }).iterate(request) as AsyncIterable<Result>;
}

function fetcher(
  request: Request,
  options?: { headers?: Record<string, string> },
): Promise<Result> | AsyncIterable<Result> {
  const headers = new Headers(options?.headers);
  if (remembered.token && !headers.has('authorization')) headers.set('authorization', `Bearer ${remembered.token}`);

  // Just after a change of tab, GraphiQL still sends the name of the previous tab's operation.
  const document = parse(request.query);
  const operation = getOperationAST(document) ?? getOperationAST(document, request.operationName);
  const send = operation?.operation === OperationTypeNode.SUBSCRIPTION ? subscribe : post;
  // The server ignores the variables that an operation does not declare.
  const variables = { ...remembered.variables, ...request.variables };
  return send({ ...request, variables, operationName: operation?.name?.value }, headers);
}

const container = document.getElementById('explorer');
if (container) {
  const defaultTabs = EXAMPLES.map((query) => ({ query }));
  createRoot(container).render(createElement(GraphiQL, { fetcher, defaultTabs, defaultQuery: '' }));
}
