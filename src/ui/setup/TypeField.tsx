import { type ReactNode, useMemo } from 'react';
import { STANDARD_CHOICES } from '../../engine/model/picking.ts';
import { typed, useDoc, useStore } from '../../state/store.ts';
import { TypeInput } from './TypeInput.tsx';
import { TypePicker } from './TypePicker.tsx';

export function TypeField({ side, caption }: { side: 'source' | 'target'; caption: string }): ReactNode {
  const text = useDoc((doc) => doc[side]);
  const declared = useStore(({ outlook }) => outlook?.declared);
  const fault = useStore(({ summary, summaryOf }) => {
    const code = summary?.failure?.code;
    return code?.text === side && summaryOf?.[side] === text ? code.range : undefined;
  });
  const choices = useMemo(() => [...(declared ?? []), ...STANDARD_CHOICES], [declared]);
  const label = side === 'source' ? 'Source type' : 'Target type';
  const onChange = (value: string): void => typed({ [side]: value });
  return (
    <div className="type-field">
      <span className="caption">{caption}</span>
      <TypePicker label={label} text={text} choices={choices} onChange={onChange} />
      <TypeInput label={label} text={text} choices={choices} fault={fault} onChange={onChange} />
    </div>
  );
}
