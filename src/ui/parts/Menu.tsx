import type { ReactNode, RefObject } from 'react';
import { Header, Menu as AriaMenu, MenuItem, MenuSection, Popover, Text } from 'react-aria-components';
import type { MenuEntry } from './MenuButton.tsx';

interface Props {
  label: string;
  entries: MenuEntry[];
  trigger: RefObject<HTMLButtonElement | null>;
  onClose(): void;
}

export default function Menu({ label, entries, trigger, onClose }: Props): ReactNode {
  const groups = [...new Set(entries.map(({ group }) => group))];
  return (
    <Popover
      className="popup"
      triggerRef={trigger}
      isOpen
      onOpenChange={onClose}
      placement="bottom end"
      aria-label={label}
    >
      <AriaMenu className="menu" aria-label={label} autoFocus="first" onClose={onClose}>
        {groups.map((group) => (
          <MenuSection key={group ?? ''}>
            {group && <Header className="caption">{group}</Header>}
            {entries
              .filter((entry) => entry.group === group)
              .map(({ title, detail, run }) => (
                <MenuItem key={title} className="menu-item" textValue={title} onAction={run}>
                  <Text slot="label">{title}</Text>
                  {detail && <Text slot="description">{detail}</Text>}
                </MenuItem>
              ))}
          </MenuSection>
        ))}
      </AriaMenu>
    </Popover>
  );
}
