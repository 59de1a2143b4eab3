// What a worker has been busy with for a while. Every question to one comes through here, so each can be seen and cancelled.
import { create } from 'zustand';
import type { Task } from '../worker/client.ts';

export interface Activity extends Task {
  cancel(): void;
}

/** By the worker. */
export const useActivities = create<Partial<Record<'engine' | 'adviser', Activity>>>(() => ({}));
