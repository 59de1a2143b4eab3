export const ROUNDS = 21;

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function timesOf(work: () => unknown, rounds: number): number[] {
  return Array.from({ length: rounds }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
}

export const ms = (time: number) => `${time.toFixed(time < 100 ? 1 : 0)} ms`;

/** As Markdown, ready for the docs. */
export function printTable(title: string, head: string[], rows: string[][]): void {
  console.log(
    `\n${title}\n\n${[head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n')}`,
  );
}

/** The package as it is shipped, not its source. */
export async function builtEngine(): Promise<typeof import('../../src/engine/index.ts')> {
  return import(new URL('../../dist/engine/index.js', import.meta.url).href);
}

/** What this machine takes to hand over a megabyte that was never written. */
export function costOfFreshMemory(): number {
  const megabytes = 64;
  return median(timesOf(() => new Uint8Array(megabytes * 1e6).fill(1), 5)) / megabytes;
}
