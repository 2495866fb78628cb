import 'altcha/external';
import 'altcha/i18n/de';
import 'altcha/i18n/fr-fr';
import 'altcha/i18n/it';
import 'altcha/i18n/zh-cn';
import type {} from 'altcha/types/react';
import type { ReactNode } from 'react';
import { useProblemsOf } from '../../shared/form.js';
import { pageLanguage } from '../../shared/language.js';
import { HOME, rollcall } from '../../shared/page.js';
import { useLoaded } from '../../shared/use-loaded.js';
import { ChallengeDocument } from '../operations.generated.js';

const WIDGET_LANGUAGES = { en: 'en', de: 'de', fr: 'fr-fr', it: 'it', zh: 'zh-cn' };
const CONFIGURATION = JSON.stringify({ hideFooter: true, hideLogo: true, humanInteractionSignature: false });

$altcha.algorithms.set('PBKDF2/SHA-256', () => new Worker(`${HOME}/assets/challenge-worker.js`, { type: 'module' }));

const loadChallenge = async (): Promise<string> => (await rollcall.request(ChallengeDocument)).signUpChallenge ?? '';

/** ALTCHA's widget. It solves the challenge by itself, and puts the solution into its form as `challenge`. */
export default function Challenge(): ReactNode {
  const { value: challenge, fallback, reload } = useLoaded(loadChallenge);
  const [problem] = useProblemsOf('challenge');
  if (challenge === undefined) return fallback;

  return (
    <div key={challenge} className="field" data-field="challenge">
      <altcha-widget
        ref={(widget) => widget?.addEventListener('expired', () => void reload(), { once: true })}
        className="control"
        name="challenge"
        auto="onload"
        challenge={challenge}
        configuration={CONFIGURATION}
        language={WIDGET_LANGUAGES[pageLanguage()]}
      />
      {problem && (
        <p className="note problem" role="alert">
          {problem.message}
        </p>
      )}
    </div>
  );
}
