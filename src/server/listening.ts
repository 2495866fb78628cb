import type { AddressInfo } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { errorCode, SetupError } from '../platform/errors.js';
import { probePort } from '../platform/ports.js';
import type { Settings } from '../platform/settings/settings.js';

type PortSetting = 'PORT' | 'OPS_PORT';

function explain(error: unknown, { HOST, ...settings }: Settings, name: PortSetting): never {
  const port = settings[name];
  const remedies: Record<string, string> = {
    EADDRINUSE: `Port ${port} is in use. Stop the program that has it, or set ${name} to a free port.`,
    EACCES: `This user may not open port ${port}. Set ${name} to a port above 1023.`,
  };
  const code = errorCode(error) ?? 'unknown error';
  throw new SetupError(
    remedies[code] ?? `Cannot listen on ${HOST} (${code}). Set HOST to an address of this machine, or to 0.0.0.0.`,
  );
}

/** Finds a busy port before anything slow has been started. */
export async function checkPorts(settings: Settings): Promise<void> {
  for (const name of ['PORT', 'OPS_PORT'] as const) {
    await probePort(settings.HOST, settings[name]).catch((error: unknown) => explain(error, settings, name));
  }
}

/** Returns the URL under which this machine reaches the server. */
export async function listen(server: FastifyInstance, settings: Settings, name: PortSetting): Promise<string> {
  const { HOST: host } = settings;
  await server.listen({ host, port: settings[name] }).catch((error: unknown) => explain(error, settings, name));
  const { port } = server.server.address() as AddressInfo;
  const reachable = { '0.0.0.0': '127.0.0.1', '::': '::1' }[host] ?? host;
  const scheme = name === 'PORT' && settings.TLS_CERT_FILE !== undefined ? 'https' : 'http';
  return `${scheme}://${reachable.includes(':') ? `[${reachable}]` : reachable}:${port}`;
}
