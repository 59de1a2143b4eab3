import { Component, type ReactNode, Suspense } from 'react';
import { notify } from '../../state/store.ts';

interface Props {
  fallback: ReactNode;
  children: ReactNode;
}

/** Shows `fallback` while a lazy part loads, and for good if it cannot be loaded. */
export class Later extends Component<Props, { hasFailed: boolean }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override componentDidCatch(): void {
    notify({
      topic: 'update',
      text: 'A part of the page could not be loaded.',
      isProblem: true,
      action: { label: 'Reload', run: () => location.reload() },
    });
  }

  override render(): ReactNode {
    const { fallback, children } = this.props;
    return this.state.hasFailed ? fallback : <Suspense fallback={fallback}>{children}</Suspense>;
  }
}
