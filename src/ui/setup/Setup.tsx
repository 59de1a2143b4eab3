import { ArrowLeftRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { currentDoc, typed } from '../../state/store.ts';
import { IconButton } from '../parts/controls.tsx';
import { RouteBar } from './RouteBar.tsx';
import { Steps } from './Steps.tsx';
import { TypeField } from './TypeField.tsx';
import './setup.css';

function swap(): void {
  const { source, target } = currentDoc();
  typed({ source: target, target: source });
}

export function Setup(): ReactNode {
  return (
    <section className="setup card" aria-label="The copy">
      <div className="type-pair">
        <TypeField side="source" caption="From" />
        <IconButton label="Swap source and target" onClick={swap}>
          <ArrowLeftRight aria-hidden />
        </IconButton>
        <TypeField side="target" caption="To" />
      </div>
      <RouteBar />
      <Steps />
    </section>
  );
}
