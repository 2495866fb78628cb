import { defineModule } from '../../kernel/module.js';
import { ChangeLog } from './change-log.js';
import { ChangeRecorder } from './change-recorder.js';
import { changeSettings } from './changes.declarations.js';
import { Retention } from './retention.js';
import { Sequencer } from './sequencer.js';
import { Tail } from './tail.js';

/** The change log: writing it, putting it in order, and following it. */
export default defineModule({
  settings: changeSettings,
  create(context) {
    const { database, metrics } = context;
    const sequencer = new Sequencer(context);
    const changeLog = new ChangeLog(database);
    const tail = new Tail({ ...context, changeLog, sequencer });
    const retention = new Retention(context);

    metrics.gauge(
      'rollcall_change_readers',
      'Readers that follow the change log on this instance',
      () => tail.readerCount,
    );
    metrics.gauge('rollcall_change_lag_seconds', 'The age of the oldest change that this instance has yet to see', () =>
      changeLog.lagBehind(tail.end),
    );
    return {
      services: { sequencer, changeLog, tail, retention, changeRecorder: new ChangeRecorder(sequencer) },
      workers: [sequencer, tail],
      expiring: [retention],
    };
  },
});
