import type { ConsoleResults } from '../sections/console.js';
import type { ImportResults } from '../sections/import.js';
import type { InstanceResults } from '../sections/instances.js';
import type { LoginResults } from '../sections/logins.js';
import type { MemoryResults } from '../sections/memory.js';
import type { MirrorResults } from '../sections/mirror.js';
import type { WorkProfile } from '../sections/profile.js';
import type { RequestResults } from '../sections/requests.js';
import type { RivalResults } from '../sections/rivals.js';
import type { SearchResults } from '../sections/search.js';
import type { SocketResults } from '../sections/sockets.js';
import type { WebhookResults } from '../sections/webhooks.js';

export interface Setting {
  large: number;
  small: number;
  node: string;
  postgres: string;
  cores: number;
  cpu: string;
  gigabytes: number;
}

/** The shape of bench/results.json. */
export interface Results {
  setting: Setting;
  search: SearchResults;
  requests: RequestResults;
  rivals: RivalResults;
  profile: WorkProfile[];
  instances: InstanceResults;
  logins: LoginResults;
  sockets: SocketResults;
  webhooks: WebhookResults;
  import: ImportResults;
  mirror: MirrorResults;
  console: ConsoleResults;
  memory: MemoryResults;
}
