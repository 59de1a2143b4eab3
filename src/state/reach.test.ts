import { expect, test } from 'vitest';
import { isOwnComputer } from './reach.ts';

test('only loopback addresses lead to the reader’s own computer', () => {
  const own = ['127.0.0.1:4173', '127.8.0.2', 'localhost', 'copy.localhost', '[::1]', '0.0.0.0'];
  const others = ['example.org', 'localhost.example.org', '127.example.org', '192.0.2.7'];
  expect([...own, ...others].filter((host) => isOwnComputer(new URL(`http://${host}/`)))).toEqual(own);
});
