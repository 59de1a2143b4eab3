import type { Example } from './example.ts';

export const PLATFORM_EXAMPLES: readonly Example[] = [
  {
    title: 'long has 32 bits on Windows',
    explanation:
      'These file sizes fit a long on 64-bit Linux, and wrap on Windows and on 32-bit ARM. One click switches the platform.',
    request: {
      json: '[4096, 3221225472, 8589934592]\n',
      source: 'std::vector<std::int64_t>',
      target: 'std::vector<long>',
    },
  },
  {
    title: 'char is unsigned on ARM',
    explanation:
      'Temperatures below zero fit a char on x86. Linux on ARM has an unsigned char, in which -5 is 251. std::int8_t is signed everywhere.',
    request: {
      json: '[12, -5, -40]\n',
      source: 'std::vector<int>',
      target: 'std::vector<char>',
      platform: 'linux-arm64',
    },
  },
  {
    title: 'size_t ends at 4 GB on a 32-bit board',
    explanation:
      'An offset that a server wrote does not fit the size_t of the device that reads it, and nothing throws.',
    request: {
      json: '{"offset": 5368709120}\n',
      source: 'std::map<std::string, std::uint64_t>',
      target: 'std::map<std::string, std::size_t>',
      platform: 'linux-arm32',
    },
  },
];
