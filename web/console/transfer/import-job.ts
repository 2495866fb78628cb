import { RollcallError, type GraphQLError } from 'rollcall-client';
import { t } from '../../shared/language.js';
import { rollcall } from '../../shared/page.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import { Store } from '../../shared/store.js';
import { transferMessages } from './transfer.messages.js';

/** What the route has told of one run. docs/import-export.md describes its lines. */
export interface Report {
  progress?: { stage: 'checking' | 'importing'; percent: number };
  notices: string[];
  problems: { line: number; field: string | null; message: string }[];
  rejects?: { name: string; parts: string[] };
  summary?: Record<'rows' | 'created' | 'updated' | 'skipped' | 'invalid', number> & { isWritten: boolean };
  failure?: string;
}

export interface Job {
  file: File;
  /** The route's options, by their names. */
  options: Record<string, string | File>;
  /** The corrections: for a column, a field or `ignore`. */
  mapping: ReadonlyMap<string, string>;
  /** From the latest run that got so far. They stay while the next is under way. */
  columns: { name: string; field: string | null; isUnclear?: boolean }[];
  fields: string[];
  source: string;
  sources: string[];
  /** False for a check. */
  isForReal?: boolean;
  report: Report;
}

type Line = Pick<Report, 'progress' | 'summary'> &
  Partial<Pick<Job, 'columns' | 'fields' | 'source' | 'sources'>> & {
    notice?: string;
    invalid?: Report['problems'][number];
    rejectsFile?: string;
    rejected?: string;
    errors?: GraphQLError[];
  };

const BUSY_TRIES = 5;
const BUSY_PAUSE = 500;

/** Outside React, so that an import goes on while the operator looks at other screens. */
export const job = new Store<Job | null>(null);

let running: AbortController | undefined;

export const isRunning = ({ summary, failure }: Report): boolean => !summary && failure === undefined;

async function* linesOf(response: Response): AsyncGenerator<Line[]> {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = '', chunk; (chunk = (await reader?.read())?.value) !== undefined;) {
    const lines = (rest + chunk).split('\n');
    rest = lines.pop() ?? '';
    yield lines.filter(Boolean).map((line) => JSON.parse(line) as Line);
  }
}

function withLine(
  state: Job,
  { columns = state.columns, fields = state.fields, source = state.source, sources = state.sources, ...line }: Line,
): Job {
  const report = { ...state.report, progress: line.progress ?? state.report.progress, summary: line.summary };
  if (line.notice) report.notices = [...report.notices, line.notice];
  if (line.invalid) report.problems = [...report.problems, line.invalid];
  if (line.rejectsFile) report.rejects = { name: line.rejectsFile, parts: [] };
  if (line.rejected) report.rejects?.parts.push(line.rejected);
  if (line.errors) report.failure = line.errors.map(({ message }) => message).join(' ');
  return { ...state, columns, fields, source, sources, report };
}

/** The run that this one replaces may still hold the server's one turn. */
async function send(body: FormData, signal: AbortSignal, tries = BUSY_TRIES): Promise<Response> {
  try {
    return await rollcall.fetch('/import', { body, signal });
  } catch (error) {
    if (tries === 1 || !(error instanceof RollcallError) || error.code !== 'RATE_LIMITED') throw error;
    await new Promise((resolve) => setTimeout(resolve, BUSY_PAUSE));
    return send(body, signal, tries - 1);
  }
}

async function run(given: Job, mode: 'dryRun' | 'skipInvalid'): Promise<void> {
  running?.abort();
  const { signal } = (running = new AbortController());
  let state: Job = { ...given, isForReal: mode === 'skipInvalid', report: { notices: [], problems: [] } };
  job.set(state);

  const body = new FormData();
  for (const [name, value] of Object.entries({ ...given.options, [mode]: 'true' })) if (value) body.append(name, value);
  for (const [column, field] of given.mapping) body.append('map', `${column}=${field}`);
  body.append('file', given.file);

  // Closing the tab would stop the import.
  const warn = (event: Event): void => event.preventDefault();
  if (mode === 'skipInvalid') addEventListener('beforeunload', warn);
  let failure = t(mode === 'dryRun' ? sharedMessages.unreachable : transferMessages.stopped);
  try {
    for await (const lines of linesOf(await send(body, signal))) {
      state = lines.reduce(withLine, state);
      if (!signal.aborted) job.set(state);
    }
  } catch (error) {
    if (error instanceof RollcallError) failure = error.message;
  }
  removeEventListener('beforeunload', warn);
  if (running.signal === signal && job.value && isRunning(state.report))
    job.set({ ...state, report: { ...state.report, failure } });
}

export function chooseFile(file: File): void {
  void run(
    {
      file,
      options: {},
      mapping: new Map(),
      columns: [],
      fields: [],
      source: '',
      sources: [],
      report: { notices: [], problems: [] },
    },
    'dryRun',
  );
}

/** Checks the file again, as it is now to be read. */
export function correct(changes: Partial<Pick<Job, 'options' | 'mapping'>>): void {
  if (job.value) void run({ ...job.value, ...changes }, 'dryRun');
}

export function startImport(): void {
  if (job.value) void run(job.value, 'skipInvalid');
}

export function stopImport(): void {
  running?.abort();
}

export function forgetFile(): void {
  job.set(null);
  stopImport();
}
