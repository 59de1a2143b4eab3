import type { ComponentProps, ReactNode } from 'react';
import { TabList as AriaTabList, Tab, Tabs } from 'react-aria-components';
import type { TabBarProps } from './Tabs.tsx';

/** The panel is not React Aria's, so that what is in it outlives the arrival of this list. */
export function TabList<Id extends string>({ label, tabs, selected, onSelect }: TabBarProps<Id>): ReactNode {
  return (
    <Tabs className="tabs" selectedKey={selected} onSelectionChange={(id) => onSelect(id as Id)}>
      <AriaTabList aria-label={label}>
        {tabs.map(({ id, title, badge }) => (
          <Tab
            key={id}
            id={id}
            className="tab"
            render={(props) => (
              <div
                {...(props as ComponentProps<'div'>)}
                aria-controls={id === selected ? `panel-${id}` : undefined}
              />
            )}
          >
            {title}
            {badge}
          </Tab>
        ))}
      </AriaTabList>
    </Tabs>
  );
}
