import { create } from 'zustand';
import { type State, useStore } from '../../state/store.ts';

/** Whether the engine has been heard from, so that loading more of the page no longer holds up the first verdict. */
export function mayLoadMore({ summary, work }: State): boolean {
  return summary !== undefined || (work.is === 'running' ? work.stage !== undefined : work.is !== 'idle');
}

/** The first screen's richer controls. Until they are here, and for good if they cannot be loaded, plain ones stand in. */
export const useWidgets = create<Partial<typeof import('../widgets.ts')>>(() => ({}));

const stopWaiting = useStore.subscribe((state) => {
  if (!mayLoadMore(state)) return;
  stopWaiting();
  import('../widgets.ts').then(
    (widgets) => useWidgets.setState({ ...widgets }),
    () => undefined,
  );
});
