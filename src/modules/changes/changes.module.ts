import { defineModule } from '../../kernel/module.js';
import { Branches } from './branches.js';
import { ChangeLog } from './change-log.js';
import { ChangeRecorder } from './change-recorder.js';
import { changeSettings } from './changes.declarations.js';
import { ChangesResolver } from './changes.resolver.js';
import { ChangesService } from './changes.service.js';
import { listChangeTypes } from './changes.types.js';
import { KeptPlaces } from './kept-places.js';
import { Retention } from './retention.js';
import { Sequencer } from './sequencer.js';
import { Tail } from './tail.js';

/** The change log: writing it, putting it in order, and following it. */
export default defineModule({
  settings: changeSettings,
  prepareSchema: listChangeTypes,
  create(context) {
    const { database, metrics } = context;
    const branches = new Branches(context);
    const sequencer = new Sequencer({ ...context, branches });
    const changeLog = new ChangeLog(database);
    const tail = new Tail({ ...context, changeLog, sequencer });
    const keptPlaces = new KeptPlaces({ ...context, changeLog });
    const retention = new Retention(context);
    const changeRecorder = new ChangeRecorder({ ...context, sequencer });
    const changes = new ChangesService({ ...context, changeLog, sequencer, tail });

    metrics.gauge(
      'rollcall_change_readers',
      'Readers that follow the change log on this instance',
      () => tail.readerCount,
      'sum',
    );
    metrics.gauge('rollcall_change_lag_seconds', 'The age of the oldest change that this instance has yet to see', () =>
      changeLog.lagBehind(tail.head),
    );
    metrics.gauge(
      'rollcall_change_forks',
      'Restores and failovers that the log has been through',
      () => tail.history.forkCount,
    );
    return {
      services: { sequencer, changeLog, tail, retention, branches, keptPlaces, changeRecorder, changes },
      workers: [sequencer, tail],
      expiring: [retention],
    };
  },
  resolvers: [ChangesResolver],
});
