/** Every cap of the product. Past one, the answer is `refused`. */
export const LIMITS = {
  inputBytes: 100_000_000,
  dataDepth: 1_000,
  madeUpValues: 10_000_000,
  declarationBytes: 1_000_000,
  typeDepth: 64,
  typeNodes: 100_000,
  linkBytes: 16_000_000,
} as const;

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} ${bytes === 1 ? 'byte' : 'bytes'}`;
  const [unit, scale] = bytes < 1e6 ? ['kB', 1e3] : ['MB', 1e6];
  return `${Number((bytes / scale).toFixed(1))} ${unit}`;
}
