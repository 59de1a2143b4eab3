// Serves the built page.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { HOST } from './options.ts';
import type { Terminal } from './terminal.ts';

/** Goes on until the process ends. The promise gives a status only if the port cannot be opened. */
export function serve(port: number, terminal: Terminal): Promise<number> {
  const page = fileURLToPath(new URL('../page', import.meta.url));
  // `dev` reads the folder on each request, so a rebuild shows without a restart.
  const server = createServer(sirv(page, { dev: true, etag: true }));
  server.listen(port, HOST, () => {
    terminal.print(`Ultimate Copy is at http://${HOST}:${(server.address() as AddressInfo).port}/`);
  });
  return new Promise((resolve) => {
    server.on('error', (error: NodeJS.ErrnoException) => {
      const reason = error.code === 'EADDRINUSE' ? 'is already in use' : `cannot be opened (${error.code})`;
      terminal.remark(
        `ultimate-copy: port ${port} ${reason}. Choose another with --port N, or any free one with --port 0.`,
      );
      resolve(1);
    });
  });
}
