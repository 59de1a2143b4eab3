/** Whether an address leads everyone who opens it to their own computer. */
export function isOwnComputer({ hostname }: Pick<URL, 'hostname'>): boolean {
  return /^(127(\.\d+){3}|0\.0\.0\.0|\[::1\]|(.+\.)?localhost)$/.test(hostname);
}
