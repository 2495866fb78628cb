import type { Messages } from '../../shared/language.js';

export const auditMessages = {
  action: { en: 'Action', de: 'Aktion', fr: 'Action', it: 'Azione', zh: '操作' },
  person: { en: 'Person', de: 'Person', fr: 'Personne', it: 'Persona', zh: '人员' },
  since: { en: 'From', de: 'Von', fr: 'Du', it: 'Dal', zh: '开始时间' },
  until: { en: 'Until', de: 'Bis', fr: 'Au', it: 'Al', zh: '结束时间' },
  details: { en: 'Details', de: 'Details', fr: 'Détails', it: 'Dettagli', zh: '详情' },
} satisfies Messages;
