import type { ReactNode } from 'react';
import { Icon } from '../../shared/icon.js';
import { t } from '../../shared/language.js';
import { rollcall } from '../../shared/page.js';
import { Row, Section } from '../../shared/section.js';
import { Link } from '../navigation.js';
import { Copyable } from '../parts/copy.js';
import { transferMessages } from '../transfer/transfer.messages.js';
import { overviewMessages } from './overview.messages.js';

export function NextSteps(): ReactNode {
  const snippet = `import { createRollcall } from 'rollcall-client';

const rollcall = createRollcall({ url: '${rollcall.url}' });
if (!(await rollcall.getUser())) location.assign(rollcall.pageUrl('login'));`;

  return (
    <Section id="next-steps" title={t(overviewMessages.nextSteps)}>
      <Row mark={<Icon name="upload" />} title={t(overviewMessages.importStep)} detail={t(overviewMessages.importLead)}>
        <Link className="button primary" to="transfer">
          {t(transferMessages.import)}
        </Link>
      </Row>
      <div className="step">
        <Row mark={<Icon name="user" />} title={t(overviewMessages.seedStep)} detail={t(overviewMessages.seedLead)} />
        <Copyable text="node dist/main.js seed --users 1000" label={t(overviewMessages.seedStep)} />
      </div>
      <div className="step">
        <Row
          mark={<Icon name="link" />}
          title={t(overviewMessages.connectStep)}
          detail={t(overviewMessages.connectLead)}
        />
        <Copyable text={snippet} label={t(overviewMessages.connectStep)} />
      </div>
    </Section>
  );
}
