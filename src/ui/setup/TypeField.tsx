import { type ReactNode, useMemo } from 'react';
import { typeByHand } from '../../state/picking.ts';
import { useDoc, useStore } from '../../state/store.ts';
import { useWidgets } from '../parts/use-widgets.ts';
import { TypeInput } from './TypeInput.tsx';

export function TypeField({ side, caption }: { side: 'source' | 'target'; caption: string }): ReactNode {
  const text = useDoc((doc) => doc[side]);
  const declared = useStore(({ outlook }) => outlook?.declared);
  const fault = useStore(({ summary, summaryOf }) => {
    const code = summary?.failure?.code;
    return code?.text === side && summaryOf?.[side] === text ? code.range : undefined;
  });
  const { STANDARD_CHOICES, TypePicker } = useWidgets();
  const audited = useStore(({ audit }) => audit?.types);
  const choices = useMemo(() => {
    const names = new Set(audited?.map(({ name }) => name));
    for (const { name } of declared ?? []) names.delete(name);
    const others = Array.from(names, (name) => ({ name, group: 'Project', parameters: [] }));
    return [...(declared ?? []), ...others, ...(STANDARD_CHOICES ?? [])];
  }, [declared, audited, STANDARD_CHOICES]);
  const label = side === 'source' ? 'Source type' : 'Target type';
  const onChange = (value: string): void => typeByHand(side, value);
  return (
    <div className="type-field">
      <span className="caption">{caption}</span>
      {TypePicker ? (
        <TypePicker label={label} text={text} choices={choices} onChange={onChange} />
      ) : (
        <div className="type-picker" />
      )}
      <TypeInput label={label} text={text} choices={choices} fault={fault} onChange={onChange} />
    </div>
  );
}
