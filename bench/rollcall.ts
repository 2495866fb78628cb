// All that the benchmark takes from Rollcall's code. Rollcall itself is measured as built, from dist/main.js.
export { SYSTEM } from '../src/kernel/actor.js';
export { MODULES } from '../src/app.js';
export { deliveryFee, type DeliveryFee, type Order } from '../src/modules/delivery/delivery-fee.js';
export { DEFAULT_TARIFF } from '../src/modules/delivery/tariff.js';
export { instantFromPostgres } from '../src/platform/database/columns.js';
export { sharingRoundTrips } from '../src/platform/database/round-trips.js';
export { condaDownload } from '../src/platform/embedded-postgres/builds/conda-forge.js';
export { installOnce } from '../src/platform/embedded-postgres/builds/install-once.js';
export { EmbeddedPostgres } from '../src/platform/embedded-postgres/embedded-postgres.js';
export { bufferedOutput } from '../src/platform/log.js';
export { openPlatform } from '../src/platform/platform.js';
export { probePort } from '../src/platform/ports.js';
export { Teardown } from '../src/platform/teardown.js';
export type { User } from '../src/modules/users/user.js';
