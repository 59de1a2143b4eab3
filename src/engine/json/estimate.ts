import { Char } from './scan.ts';

const SAMPLES = 4096;

/** Roughly how many values a text holds, from a sample of its bytes: nearly all follow a comma or a bracket. */
export function estimateValues(text: Uint8Array): number {
  const samples = Math.min(text.length, SAMPLES);
  let openers = 0;
  for (let sample = 0; sample < samples; sample++) {
    // Steps of the golden ratio fall in with no period of the text.
    const byte = text[Math.floor(((sample * 0.618_033_988_75) % 1) * text.length)];
    if (byte === Char.Comma || byte === Char.OpenBracket || byte === Char.OpenBrace) openers++;
  }
  return Math.ceil((openers / Math.max(samples, 1)) * text.length);
}
