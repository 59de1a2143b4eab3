// The page's end of the worker.
import { wrap } from 'comlink';
import { type Files, changesBetween, inBatches } from './file-changes.ts';
import { ALIVE } from './protocol.ts';
import type { Session } from './session.ts';

/** Stale work gets this long to finish. After that, a new worker is the quicker way. */
const PATIENCE_MS = 150;
/** Work that ends sooner than this shows no progress, which would only flicker. */
export const QUICK_MS = 400;

/** The session as the page sees it: every answer comes later. */
export type Engine = {
  [Name in keyof Session]: (
    ...args: Parameters<Session[Name]>
  ) => Promise<Awaited<ReturnType<Session[Name]>>>;
};

/** A question that has been waiting for a while. */
export interface Task {
  name: keyof Session;
  since: number;
}

interface Connection {
  worker: Worker;
  session: Engine;
  /** Resolves each call that has no answer yet. */
  waiting: Set<(answer: undefined) => void>;
  /** The oldest first, which is the one that the worker is at. */
  tasks: Set<Task>;
  /** A worker that is still loading is not busy with anything stale. */
  isLoaded: boolean;
  /** The project as the worker has it, once it is `ready`. */
  files: Files;
  /** What has to end before the next question is put. */
  ready?: Promise<unknown>;
  draining?: Promise<void>;
}

type Question<T> = (session: Engine) => Promise<T>;

export class EngineClient {
  /** What a new worker is asked first, to bring it to where the last one was. */
  recovery?: { files: Files; question: Question<unknown> };
  private connection?: Connection;
  private slowTask?: Task;

  /** `onSlow` is told of the task that keeps the worker busy, and when none does any more. */
  constructor(
    private readonly onCrash: (detail: string) => void,
    private readonly onSlow?: (task: Task | undefined) => void,
  ) {}

  /** Undefined if the worker is stopped, or dies, before it answers. */
  ask<T>(question: Question<T>): Promise<T | undefined> {
    const connection = this.connected();
    const { ready, session } = connection;
    return new Promise((resolve) => {
      connection.waiting.add(resolve);
      (ready ? ready.then(() => question(session)) : question(session)).then(
        (answer) => {
          connection.isLoaded = true;
          connection.waiting.delete(resolve);
          resolve(answer);
        },
        (error: unknown) => this.crash(connection, String(error)),
      );
    });
  }

  /** Brings the worker's project up to date first. */
  askAbout<T>(files: Files, question: Question<T>): Promise<T | undefined> {
    const connection = this.connected();
    const batches = inBatches(changesBetween(connection.files, files));
    connection.files = files;
    // To copy a large project into one message would stall the page.
    for (const batch of batches) connection.ready = this.ask((session) => session.changeFiles(batch));
    return this.ask(question);
  }

  /** Resolves once the worker is free, ending it if it takes too long. `worth` is the time that a new one would lose. */
  async cancelStaleWork(worth: number = 0): Promise<void> {
    const { connection } = this;
    // New work is about to replace whatever the worker held.
    this.recovery = undefined;
    if (!connection) return;
    // All callers share one wait, so that none is still counting when new work begins.
    if (connection.waiting.size > 0) connection.draining ??= this.drain(connection, PATIENCE_MS + worth);
    await connection.draining;
  }

  stop(connection: Connection | undefined = this.connection): void {
    if (!connection) return;
    if (connection === this.connection) this.connection = undefined;
    connection.worker.terminate();
    for (const resolve of connection.waiting) resolve(undefined);
    connection.waiting.clear();
    this.tellOfSlowTask();
  }

  private connected(): Connection {
    if (this.connection) return this.connection;
    const connection = (this.connection = this.connect());
    if (this.recovery) connection.ready = this.askAbout(this.recovery.files, this.recovery.question);
    return connection;
  }

  private tellOfSlowTask(): void {
    const [oldest] = this.connection?.tasks ?? [];
    // Once progress shows, it stays for whatever waits behind.
    const task = oldest && (this.slowTask || Date.now() - oldest.since >= QUICK_MS) ? oldest : undefined;
    if (task !== this.slowTask) this.onSlow?.((this.slowTask = task));
  }

  /** The session, with a note in `tasks` of each call for as long as it lasts. */
  private watched(session: Engine, tasks: Set<Task>): Engine {
    const call = async (name: keyof Session, args: unknown[]): Promise<unknown> => {
      const task = { name, since: Date.now() };
      tasks.add(task);
      const timer = setTimeout(() => this.tellOfSlowTask(), QUICK_MS + 5);
      try {
        return await (session[name] as (...args: unknown[]) => Promise<unknown>)(...args);
      } finally {
        clearTimeout(timer);
        tasks.delete(task);
        this.tellOfSlowTask();
      }
    };
    return new Proxy({} as Engine, {
      get:
        (_, name: keyof Session) =>
        (...args: unknown[]) =>
          call(name, args),
    });
  }

  private async drain(connection: Connection, patience: number): Promise<void> {
    const timer = setTimeout(() => connection.isLoaded && this.stop(connection), patience);
    while (connection.waiting.size > 0) await new Promise((resolve) => setTimeout(resolve, 4));
    clearTimeout(timer);
    connection.draining = undefined;
  }

  private crash(connection: Connection, detail: string): void {
    if (connection !== this.connection) return;
    this.stop();
    this.onCrash(detail);
  }

  private connect(): Connection {
    const name = `ultimate-copy-engine-${Math.random()}`;
    const worker = new Worker(new URL('./main.ts', import.meta.url), { type: 'module', name });
    const tasks = new Set<Task>();
    const connection = {
      worker,
      session: this.watched(wrap<Session>(worker) as Engine, tasks),
      tasks,
      waiting: new Set<() => void>(),
      isLoaded: false,
      files: {},
    };
    worker.addEventListener('error', (event) =>
      this.crash(connection, event.message || 'It could not be loaded.'),
    );
    worker.addEventListener('message', ({ data }) => {
      if (data !== ALIVE) return;
      connection.isLoaded = true;
      void navigator.locks.request(name, () => this.crash(connection, 'It may have run out of memory.'));
    });
    return connection;
  }
}
