import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { ROUTES } from '../../engine/copy/request.ts';
import type { RouteVerdict } from '../../engine/inspect/verdict.ts';
import { currentDoc, typed, useDoc, useStore } from '../../state/store.ts';
import type { StepChoice } from '../../worker/protocol.ts';
import { MenuButton } from '../parts/MenuButton.tsx';
import { ToneIcon } from '../parts/controls.tsx';
import { ROUTE_TITLES } from '../parts/titles.ts';

function addStep({ op, template }: StepChoice): void {
  typed({ steps: [...currentDoc().steps, { op, ...template }] });
}

/** A route that is not meant for these types is no bad news, so it gets no sign. */
function Brief({ verdict: { tone, brief, whyNot } }: { verdict: RouteVerdict }): ReactNode {
  return (
    <span className="route-verdict" title={whyNot ?? 'What becomes of this data by this route.'}>
      {!whyNot && <ToneIcon tone={tone} />}
      {brief}
    </span>
  );
}

export function RouteBar(): ReactNode {
  const chosen = useDoc(({ route }) => route);
  const verdicts = useStore(({ outlook }) => outlook?.routes);
  const stepChoices = useStore((state) => state.stepChoices);
  return (
    <div className="route-bar">
      <span className="caption" aria-hidden>
        Route
      </span>
      <div className="routes" role="radiogroup" aria-label="Route">
        {ROUTES.map((route) => (
          <label key={route} className="route">
            <input type="radio" name="route" checked={route === chosen} onChange={() => typed({ route })} />
            <span className="route-name">{ROUTE_TITLES[route]}</span>
            {verdicts?.[route] && <Brief verdict={verdicts[route]} />}
          </label>
        ))}
      </div>
      <span className="toolbar-end">
        <MenuButton
          label="Add a step"
          icon={<Plus aria-hidden />}
          entries={stepChoices.map((choice) => ({
            title: choice.title,
            detail: choice.summary,
            group: choice.group,
            run: () => addStep(choice),
          }))}
        />
      </span>
    </div>
  );
}
