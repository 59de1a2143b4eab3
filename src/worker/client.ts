// The page's end of the worker.
import { wrap } from 'comlink';
import { type Files, changesBetween, hasFiles } from './file-changes.ts';
import { ALIVE } from './protocol.ts';
import type { Session } from './session.ts';

/** Stale work gets this long to finish. After that, a new worker is the quicker way. */
const PATIENCE_MS = 150;

/** The session as the page sees it: every answer comes later. */
export type Engine = {
  [Name in keyof Session]: (
    ...args: Parameters<Session[Name]>
  ) => Promise<Awaited<ReturnType<Session[Name]>>>;
};

interface Connection {
  worker: Worker;
  session: Engine;
  /** Resolves each call that has no answer yet. */
  waiting: Set<(answer: undefined) => void>;
  /** A worker that is still loading is not busy with anything stale. */
  isLoaded: boolean;
  /** The project as the worker has it. */
  files: Files;
  draining?: Promise<void>;
}

export class EngineClient {
  private connection?: Connection;

  constructor(private readonly onCrash: (detail: string) => void) {}

  /** Undefined if the worker is stopped, or dies, before it answers. */
  ask<T>(question: (session: Engine) => Promise<T>): Promise<T | undefined> {
    const connection = (this.connection ??= this.connect());
    return new Promise((resolve) => {
      connection.waiting.add(resolve);
      question(connection.session).then(
        (answer) => {
          connection.isLoaded = true;
          connection.waiting.delete(resolve);
          resolve(answer);
        },
        (error: unknown) => this.crash(connection, String(error)),
      );
    });
  }

  /** Brings the worker's project up to date first. It takes its messages in order. */
  askAbout<T>(files: Files, question: (session: Engine) => Promise<T>): Promise<T | undefined> {
    const connection = (this.connection ??= this.connect());
    const changes = changesBetween(connection.files, files);
    connection.files = files;
    if (hasFiles(changes)) void this.ask((session) => session.changeFiles(changes));
    return this.ask(question);
  }

  /** Resolves once the worker is free, ending it if it takes too long. */
  async cancelStaleWork(): Promise<void> {
    const { connection } = this;
    if (!connection) return;
    // All callers share one wait, so that none is still counting when new work begins.
    if (connection.waiting.size > 0) connection.draining ??= this.drain(connection);
    await connection.draining;
  }

  stop(connection: Connection | undefined = this.connection): void {
    if (!connection) return;
    if (connection === this.connection) this.connection = undefined;
    connection.worker.terminate();
    for (const resolve of connection.waiting) resolve(undefined);
    connection.waiting.clear();
  }

  private async drain(connection: Connection): Promise<void> {
    const timer = setTimeout(() => connection.isLoaded && this.stop(connection), PATIENCE_MS);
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
    const connection = {
      worker,
      session: wrap<Session>(worker) as Engine,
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
