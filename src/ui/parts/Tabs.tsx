import type { ComponentProps, ReactNode } from 'react';
import { useWidgets } from './use-widgets.ts';

export interface TabBarProps<Id extends string> {
  label: string;
  tabs: { id: Id; title: string; badge?: ReactNode }[];
  selected: Id;
  onSelect(id: Id): void;
}

function PlainTabs<Id extends string>({ tabs, selected, onSelect }: TabBarProps<Id>): ReactNode {
  return (
    <div className="tabs">
      {tabs.map(({ id, title, badge }) => (
        <button key={id} className="tab" aria-pressed={id === selected} onClick={() => onSelect(id)}>
          {title}
          {badge}
        </button>
      ))}
    </div>
  );
}

/** `children` stand after the tabs. */
export function TabBar<Id extends string>({
  children,
  ...list
}: TabBarProps<Id> & { children?: ReactNode }): ReactNode {
  const { TabList = PlainTabs } = useWidgets();
  return (
    <div className="tab-bar">
      <TabList {...list} />
      {children}
    </div>
  );
}

export function TabPanel({
  id,
  title,
  ...rest
}: { id: string; title: string } & ComponentProps<'div'>): ReactNode {
  return <div key={id} id={`panel-${id}`} role="tabpanel" aria-label={title} tabIndex={0} {...rest} />;
}
