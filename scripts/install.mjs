// Installs the dependencies unless they are already those of the lock file.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  // No dependency needs an install script, and the build follows in any case.
  execSync('npm ci --ignore-scripts --no-audit --no-fund', { stdio: 'inherit' });
}
