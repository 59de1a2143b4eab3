import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { startAuditing } from '../state/audit.ts';
import { startNavigation } from '../state/navigation.ts';
import { startOffline } from '../state/offline.ts';
import { startRunning } from '../state/runner.ts';
import { useStore } from '../state/store.ts';
import { startTheme } from '../state/theme.ts';
import { App } from './App.tsx';
import './base.css';

startTheme();
startRunning();
startAuditing();
startNavigation();

// Fetching the whole app for offline use waits for the first verdict.
const stopWaiting = useStore.subscribe(({ summary }) => {
  if (!summary) return;
  stopWaiting();
  if (import.meta.env.PROD) void startOffline();
});

const root = document.querySelector('#root');
if (root) {
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}
