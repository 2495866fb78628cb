import { once } from 'node:events';
import { Worker, type ResourceLimits } from 'node:worker_threads';
import { packageFile } from './package-files.js';

/**
 * Runs a `.worker.ts` file in a thread of its own, and returns the one message that it posts. `path` is below `src/`. The
 * compiled file is used even when the source is running, since a thread has no loader for TypeScript.
 */
export async function inWorker<Result>(
  path: string,
  workerData: unknown,
  resourceLimits?: ResourceLimits,
): Promise<Result> {
  const worker = new Worker(packageFile(`dist/${path}.worker.js`), { workerData, resourceLimits, execArgv: [] });
  try {
    return ((await once(worker, 'message')) as [Result])[0];
  } finally {
    void worker.terminate();
  }
}
