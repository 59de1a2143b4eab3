import type { ReactNode } from 'react';
import { showCode } from '../../state/places.ts';
import type { CodeSpot } from '../../worker/protocol.ts';
import { lineTitle } from './titles.ts';

/** Names a line of C++, and opens it in its editor. */
export function CodeLink({ code, label = lineTitle(code) }: { code: CodeSpot; label?: string }): ReactNode {
  return (
    <button className="link" title={`Open ${code.file ?? 'it'} in the editor`} onClick={() => showCode(code)}>
      {label}
    </button>
  );
}
