import { expose } from 'comlink';
import { ALIVE } from './protocol.ts';
import { Session } from './session.ts';

// The lock is held for as long as this worker lives, which is how the page learns of its death.
void navigator.locks?.request(self.name, () => {
  self.postMessage(ALIVE);
  return new Promise(() => undefined);
});
expose(new Session());
