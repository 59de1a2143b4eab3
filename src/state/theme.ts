import { create } from 'zustand';

export type Theme = 'light' | 'dark';

const KEY = 'ultimate-copy:theme';
const prefersDark = matchMedia('(prefers-color-scheme: dark)');

/** The user's choice, or else the system's. */
function startingTheme(): Theme {
  try {
    const stored = localStorage.getItem(KEY);
    if (stored === 'light' || stored === 'dark') return stored;
  } catch {
    // Storage is blocked, so there is no choice to recall.
  }
  return prefersDark.matches ? 'dark' : 'light';
}

export const useTheme = create<{ theme: Theme }>(() => ({ theme: startingTheme() }));

export function toggleTheme(): void {
  const theme = useTheme.getState().theme === 'dark' ? 'light' : 'dark';
  useTheme.setState({ theme });
  try {
    localStorage.setItem(KEY, theme);
  } catch {
    // Storage is blocked, so the choice lasts for this visit.
  }
}

export function startTheme(): void {
  const apply = (): void => void (document.documentElement.dataset.theme = useTheme.getState().theme);
  prefersDark.addEventListener('change', () => useTheme.setState({ theme: startingTheme() }));
  useTheme.subscribe(apply);
  apply();
}
