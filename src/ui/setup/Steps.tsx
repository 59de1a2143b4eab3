import { ArrowDown, ArrowUp, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Step } from '../../engine/copy/request.ts';
import { formatSize } from '../../engine/limits.ts';
import { change, typed, useDoc, useStore } from '../../state/store.ts';
import type { Result } from '../../worker/protocol.ts';
import { DownloadButton, IconButton, ToneIcon } from '../parts/controls.tsx';
import { StepCode } from './StepCode.tsx';
import { ValueHint } from './ValueHint.tsx';

function WireBytes({ step, op, size, start }: Result['wires'][number]): ReactNode {
  return (
    <>
      <strong className="wire-size">{formatSize(size)}</strong>
      <code className="wire-bytes" title={start}>
        {start}
      </code>
      <DownloadButton
        what={`the bytes of step ${step + 1}`}
        output={{ of: 'wire', step }}
        file={`tree.${op === 'text' ? 'json' : op}`}
      />
    </>
  );
}

function StepRow({ steps, index }: { steps: Step[]; index: number }): ReactNode {
  const step = steps[index];
  const choice = useStore(({ stepChoices }) => stepChoices.find(({ op }) => op === step.op));
  const wire = useStore(({ summary }) =>
    summary?.result.wires.find((each) => each.step === index && each.op === step.op),
  );
  const hasFailed = useStore(({ summary }) => summary?.failure?.step === index);
  const name = `step ${index + 1}`;
  const moveTo = (place: number): void =>
    typed({ steps: steps.toSpliced(index, 1).toSpliced(place, 0, step) });
  const fields = (['pointer', 'json'] as const).filter(
    (field) => (choice?.template ?? step)[field] !== undefined,
  );
  return (
    <li className="step">
      <span className="step-number">{index + 1}</span>
      <span className="step-title" title={choice?.summary}>
        {choice?.title ?? step.op}
        {hasFailed && <ToneIcon tone="fails" />}
      </span>
      {fields.map((field) => (
        <input
          key={field}
          className={`field step-${field}`}
          aria-label={`${field === 'json' ? 'JSON' : 'Pointer'} of ${name}`}
          aria-invalid={hasFailed}
          placeholder={field === 'json' ? 'JSON' : 'JSON Pointer'}
          spellCheck={false}
          value={step[field] ?? ''}
          onChange={({ target }) => typed({ steps: steps.with(index, { ...step, [field]: target.value }) })}
        />
      ))}
      {step.op === 'code' && (
        <StepCode
          index={index}
          code={step.code ?? ''}
          onChange={(code) => typed({ steps: steps.with(index, { ...step, code }) })}
        />
      )}
      {wire && <WireBytes {...wire} />}
      <span className="toolbar-end">
        <IconButton label={`Move ${name} up`} disabled={index === 0} onClick={() => moveTo(index - 1)}>
          <ArrowUp aria-hidden />
        </IconButton>
        <IconButton
          label={`Move ${name} down`}
          disabled={index === steps.length - 1}
          onClick={() => moveTo(index + 1)}
        >
          <ArrowDown aria-hidden />
        </IconButton>
        <IconButton
          label={`Remove ${name}`}
          onClick={() => change(`Removed ${name}.`, { steps: steps.toSpliced(index, 1) })}
        >
          <X aria-hidden />
        </IconButton>
      </span>
      {step.op === 'value' && <ValueHint steps={steps} index={index} />}
    </li>
  );
}

export function Steps(): ReactNode {
  const steps = useDoc((doc) => doc.steps);
  const areSkipped = useDoc(({ route }) => route === 'ranges-to');
  if (steps.length === 0) return null;
  return (
    <div className="steps">
      <span className="caption">Steps</span>
      <ol aria-label="Steps">
        {steps.map((_, index) => (
          <StepRow key={index} steps={steps} index={index} />
        ))}
        {areSkipped && <li className="hint">ranges::to builds no tree, so this route skips the steps.</li>}
      </ol>
    </div>
  );
}
