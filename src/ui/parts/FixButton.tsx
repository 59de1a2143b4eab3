import { Wrench } from 'lucide-react';
import type { ReactNode } from 'react';
import { applyFix } from '../../state/actions.ts';
import { useStore } from '../../state/store.ts';

export function FixButton({ group }: { group: string }): ReactNode {
  const fix = useStore(({ advice }) => advice?.fixes?.[group]);
  const isCurrent = useStore(({ adviceOn, doc }) => adviceOn === doc);
  if (!fix) return null;
  return (
    <button className="button fix" aria-disabled={!isCurrent} onClick={() => applyFix(fix)}>
      <Wrench aria-hidden />
      {fix.title}
    </button>
  );
}
