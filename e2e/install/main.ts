// Installs the package outside the checkout, from `npm pack` and from a git URL, and uses it there.
import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const work = mkdtempSync(join(tmpdir(), 'ultimate-copy-install-'));
process.on('exit', () => rmSync(work, { recursive: true, force: true }));

const USE = `import { copy, analyse, infer, toCpp, decodeFile } from 'ultimate-copy';
const types = { source: 'std::vector<int>', target: 'std::vector<short>' };
const json = decodeFile(new TextEncoder().encode('[70000]')).text;
console.log(copy({ json, ...types }).dump('target'), analyse(types).verdict, infer(json).type, toCpp({ json, ...types }).includes('main'));`;

async function checkCommand(command: string): Promise<void> {
  assert.match(execFileSync(command, ['--help'], { encoding: 'utf8' }), /--port/);
  const server = spawn(command, ['--port', '0'], { stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const [line] = await once(server.stdout, 'data', { signal: AbortSignal.timeout(60_000) });
    const [url, port] =
      /http:\/\/127\.0\.0\.1:(\d+)\//.exec(String(line)) ?? assert.fail(`no loopback address in: ${line}`);
    const [, script] =
      /src="([^"]+\.js)"/.exec(await (await fetch(url)).text()) ?? assert.fail('the page has no script');
    assert.match((await fetch(new URL(script, url))).headers.get('content-type') ?? '', /javascript/);
    const second = spawnSync(command, ['--port', port], { encoding: 'utf8', timeout: 60_000 });
    assert.deepEqual([second.status, /already in use/.test(second.stderr)], [1, true]);
  } finally {
    server.kill();
  }
}

function checkAudit(command: string, cwd: string): void {
  writeFileSync(join(cwd, 'e.h'), 'enum E { A, B };\nNLOHMANN_JSON_SERIALIZE_ENUM(E, {{A, "a"}})');
  const run = (args: string[], input: string = ''): [number | null, string] => {
    const { status, stdout } = spawnSync(command, args, { cwd, input, encoding: 'utf8', timeout: 60_000 });
    return [status, stdout.split(': ', 2).join(': ')];
  };
  assert.deepEqual(run(['audit', 'e.h']), [1, 'e.h:1:13: warning']);
  assert.deepEqual(run(['check', '-', '--to', 'E', 'e.h'], '"b"'), [1, '<stdin>:1:1: warning']);
  assert.equal(run(['check', '-', '--to', 'E', 'e.h'], '"a"')[0], 0);
}

async function check(spec: string): Promise<void> {
  const cwd = mkdtempSync(join(work, 'user-'));
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(cwd, 'use.js'), USE);
  execFileSync('npm', ['install', '--no-audit', '--no-fund', spec], { cwd, stdio: 'inherit' });
  assert.equal(
    execFileSync(process.execPath, ['use.js'], { cwd, encoding: 'utf8' }),
    '[4464] lossy std::vector<int> true\n',
  );

  // The types are there, and are real: a wrong field must be an error.
  writeFileSync(join(cwd, 'use.ts'), `${USE}\n// @ts-expect-error\ncopy({ json, ...types, route: 'post' });`);
  execFileSync(
    join(process.cwd(), 'node_modules/.bin/tsc'),
    ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2023', 'use.ts'],
    { cwd, stdio: 'inherit' },
  );
  const command = join(cwd, 'node_modules/.bin/ultimate-copy');
  checkAudit(command, cwd);
  await checkCommand(command);
}

execFileSync('npm', ['pack', '--silent', '--pack-destination', work], { stdio: 'ignore' });
await check(join(work, readdirSync(work)[0]));
// This one installs what is committed.
await check(`git+${pathToFileURL(process.cwd()).href}`);
console.log('2 passed, 0 failed');
