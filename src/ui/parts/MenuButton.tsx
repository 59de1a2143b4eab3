import { type ReactNode, lazy, useRef, useState } from 'react';
import { Later } from './Later.tsx';

const Menu = lazy(() => import('./Menu.tsx'));

export interface MenuEntry {
  title: string;
  detail?: string;
  group?: string;
  run(): void;
}

/** The menu itself is loaded when it is first opened. */
export function MenuButton({
  label,
  icon,
  entries,
}: {
  label: string;
  icon: ReactNode;
  entries: MenuEntry[];
}): ReactNode {
  const button = useRef<HTMLButtonElement>(null);
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button
        ref={button}
        className="button quiet"
        aria-haspopup="menu"
        aria-expanded={isOpen}
        onClick={() => setOpen(true)}
      >
        {icon}
        <span className="button-label">{label}</span>
      </button>
      {isOpen && (
        <Later fallback={null}>
          <Menu label={label} entries={entries} trigger={button} onClose={() => setOpen(false)} />
        </Later>
      )}
    </>
  );
}
