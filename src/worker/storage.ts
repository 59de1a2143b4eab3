import { expose } from 'comlink';
import { PartKeeper } from './part-keeper.ts';
import { ALIVE } from './protocol.ts';

expose(new PartKeeper());
self.postMessage(ALIVE);
