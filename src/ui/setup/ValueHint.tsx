import type { ReactNode } from 'react';
import type { Step } from '../../engine/copy/request.ts';
import { HELP } from '../../state/help.ts';
import { change } from '../../state/store.ts';
import { typedValueStep } from '../../state/typed-value.ts';
import { HelpLink } from '../parts/HelpLink.tsx';

export function ValueHint({ steps, index }: { steps: Step[]; index: number }): ReactNode {
  const typedStep = typedValueStep(steps[index]);
  return (
    <p className="step-hint hint">
      <span>
        This default is a <code>json</code>, which hides the commonest mistake: <code>value("id", 0)</code>{' '}
        reads an <code>int</code>, whatever is there.
      </span>
      <button
        className="link"
        title={typedStep.code}
        onClick={() => change(`Step ${index + 1} is now code.`, { steps: steps.with(index, typedStep) })}
      >
        Run it as typed code
      </button>
      <HelpLink to={{ place: HELP.codeStep, title: 'About the code step' }} />
    </p>
  );
}
