import { createHash } from 'node:crypto';
import { parentPort, workerData } from 'node:worker_threads';

const { salt, password, rounds } = workerData as { salt: string; password: string; rounds: number };

let hash = createHash('md5').update(salt).update(password).digest();
for (let round = 0; round < rounds; round++) hash = createHash('md5').update(hash).update(password).digest();
parentPort?.postMessage(hash);
