import { TabsTrigger } from '@radix-ui/react-tabs';
import type { ReactNode } from 'react';

/** Radix focuses a clicked tab by script, which would draw the keyboard's ring around it. */
export function Tab({ value, children }: { value: string; children: ReactNode }): ReactNode {
  return (
    <TabsTrigger
      className="tab"
      value={value}
      onMouseDown={({ currentTarget }) => currentTarget.focus({ focusVisible: false })}
    >
      {children}
    </TabsTrigger>
  );
}
