/** Every cap of the product. Past one, the answer is `refused`. */
export const LIMITS = {
  inputBytes: 100_000_000,
  dataDepth: 1_000,
  madeUpValues: 10_000_000,
  declarationBytes: 1_000_000,
  typeDepth: 64,
  typeNodes: 100_000,
  projectBytes: 100_000_000,
  projectFiles: 20_000,
  tokens: 10_000_000,
  macroTokens: 1_000_000,
  includeDepth: 200,
  instantiationDepth: 200,
  syntaxDepth: 256,
  operations: 10_000_000,
  operationsPerValue: 1_000,
  linkBytes: 16_000_000,
} as const;

/** Sizes at which the page does less, and says so. */
export const THRESHOLDS = {
  /** Larger text bypasses the editor. */
  editorBytes: 3_000_000,
  /** Above this, fixes and the other routes are run only on request. */
  eagerBytes: 1_000_000,
  /** A longer link is cut by some chat and mail programs, and by Compiler Explorer. */
  linkCharacters: 8_000,
  /** Findings that the editor underlines at a time, which is as many as Monaco draws. */
  markers: 500,
  /** Indents can make a text a thousand times as long. Past this, the result is shown compact. */
  indentedBytes: 400_000_000,
  /** Patches and programs are shown up to here, and downloaded whole. */
  shownBytes: 60_000,
  /** Larger text gets no repair. */
  repairBytes: 20_000_000,
} as const;

export function formatCount(count: number | bigint): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} ${bytes === 1 ? 'byte' : 'bytes'}`;
  const [unit, scale] = bytes < 1e6 ? ['kB', 1e3] : ['MB', 1e6];
  return `${Number((bytes / scale).toFixed(1))} ${unit}`;
}

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}
