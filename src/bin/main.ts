#!/usr/bin/env node
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import sirv from 'sirv';

const HOST = '127.0.0.1';
const DEFAULT_PORT = '4173';
const HELP = `Usage: ultimate-copy [--port N]

Serves the Ultimate Copy playground to this computer only (${HOST}).

  -p, --port N   the port to listen on (default ${DEFAULT_PORT}; 0 takes any free port)
  -h, --help     show this text`;

function quit(message: string, status: number): never {
  console.error(`ultimate-copy: ${message}`);
  process.exit(status);
}

function readOptions(): { port: string; help?: boolean } {
  try {
    return parseArgs({
      options: {
        port: { type: 'string', short: 'p', default: DEFAULT_PORT },
        help: { type: 'boolean', short: 'h' },
      },
    }).values;
  } catch (error) {
    return quit(`${(error as Error).message}\n\n${HELP}`, 2);
  }
}

function serve(port: number): void {
  const page = fileURLToPath(new URL('../page', import.meta.url));
  // `dev` reads the folder on each request, so a rebuild shows without a restart.
  const server = createServer(sirv(page, { dev: true, etag: true }));
  server.on('error', (error: NodeJS.ErrnoException) => {
    const reason = error.code === 'EADDRINUSE' ? 'is already in use' : `cannot be opened (${error.code})`;
    quit(`port ${port} ${reason}. Choose another with --port N, or any free one with --port 0.`, 1);
  });
  server.listen(port, HOST, () => {
    console.log(`Ultimate Copy is at http://${HOST}:${(server.address() as AddressInfo).port}/`);
  });
}

const { port, help } = readOptions();
if (help) console.log(HELP);
else if (/^\d+$/.test(port) && Number(port) <= 65535) serve(Number(port));
else quit(`--port takes a number from 0 to 65535, not "${port}".`, 2);
