import type { ReactNode } from 'react';
import { Alert } from '../../shared/alert.js';
import { Button } from '../../shared/button.js';
import { t } from '../../shared/language.js';
import { saveFile } from '../../shared/save-file.js';
import { Section } from '../../shared/section.js';
import { sharedMessages } from '../../shared/shared.messages.js';
import { useStore } from '../../shared/store.js';
import type { Outcome } from '../../shared/use-action.js';
import { AskFirst } from '../parts/buttons.js';
import { countOf } from '../parts/format.js';
import { Table } from '../parts/table.js';
import { DropZone } from './drop-zone.js';
import { correct, forgetFile, isRunning, job, startImport, stopImport, type Job, type Report } from './import-job.js';
import { ColumnMapping, ReadingOptions } from './reading.js';
import { transferMessages } from './transfer.messages.js';

function Progress({ progress }: Report): ReactNode {
  const label = t(transferMessages[progress?.stage ?? 'sending']);
  return (
    <div className="stack tight">
      <p role="status">{label}</p>
      <progress aria-label={label} max={100} value={progress?.percent} />
    </div>
  );
}

function Summary({ summary }: Required<Pick<Report, 'summary'>>): ReactNode {
  return (
    <>
      {summary.isWritten ? (
        <Alert tone="success">{t(transferMessages.imported)}</Alert>
      ) : (
        <p role="status">{t(transferMessages.checked)}</p>
      )}
      <dl className="figures">
        {(['created', 'updated', 'skipped', 'invalid'] as const).map((name) => (
          <div key={name}>
            <dt className="muted">{t(transferMessages[name])}</dt>
            <dd>{countOf(summary[name])}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}

function StartButton({ summary }: Required<Pick<Report, 'summary'>>): ReactNode {
  const label = summary.invalid > 0 ? transferMessages.importValid : transferMessages.import;
  if (summary.isWritten || summary.created + summary.updated === 0) return null;
  if (summary.updated === 0)
    return (
      <Button look="primary" onClick={startImport}>
        {t(label)}
      </Button>
    );
  const start = (): Promise<Outcome> => {
    startImport();
    return Promise.resolve(null);
  };
  return <AskFirst label={label} question={label} lead={transferMessages.overwriteLead} act={start} />;
}

function Run({ file, report, isForReal }: Job): ReactNode {
  const { summary, failure, notices, rejects } = report;
  const isWriting = isForReal && isRunning(report);
  return (
    <div className="inset stack">
      <h3>{file.name}</h3>
      {isRunning(report) && <Progress {...report} />}
      {failure !== undefined && <Alert>{failure}</Alert>}
      {summary && <Summary summary={summary} />}
      {notices.map((notice) => (
        <p key={notice} className="muted">
          {notice}
        </p>
      ))}
      <div className="buttons">
        <Button look="quiet" onClick={isWriting ? stopImport : forgetFile}>
          {t(isWriting ? transferMessages.stop : transferMessages.another)}
        </Button>
        {failure !== undefined && <Button onClick={() => correct({})}>{t(sharedMessages.retry)}</Button>}
        {summary && rejects && (
          <Button icon="download" onClick={() => saveFile(`${file.name}.${rejects.name}`, new Blob(rejects.parts))}>
            {t(transferMessages.rejects)}
          </Button>
        )}
        {summary && <StartButton summary={summary} />}
      </div>
    </div>
  );
}

export function Import(): ReactNode {
  const state = useStore(job);
  const report = state?.report;
  const isAdjustable = state && !report?.summary?.isWritten && !(state.isForReal && isRunning(state.report));
  return (
    <>
      <Section id="import" title={t(transferMessages.import)}>
        {state ? <Run {...state} /> : <DropZone />}
      </Section>
      {isAdjustable && state.columns.length > 0 && <ColumnMapping {...state} />}
      {isAdjustable && <ReadingOptions {...state} />}
      {report && report.problems.length > 0 && (
        <Section id="problems" title={t(transferMessages.problems)}>
          <Table
            label={t(transferMessages.problems)}
            rows={report.problems.map((problem, index) => ({ id: String(index), ...problem }))}
            columns={[transferMessages.line, transferMessages.field, transferMessages.reason]}
            cells={({ line, field, message }) => [line, field && <code>{field}</code>, message]}
            empty={null}
          />
        </Section>
      )}
    </>
  );
}
