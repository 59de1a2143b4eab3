export async function deflate(blob: Blob): Promise<Uint8Array> {
  return new Uint8Array(
    await new Response(blob.stream().pipeThrough(new CompressionStream('deflate'))).arrayBuffer(),
  );
}

/** Deflate expands about a thousandfold at most, so a small piece cannot overshoot the limit by much. */
const PIECE = 4096;

/** Undefined as soon as the result passes `limit`. Rejects if the bytes are damaged. */
export async function inflate(bytes: Uint8Array<ArrayBuffer>, limit: number): Promise<Blob | undefined> {
  let at = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull: (stream) =>
      at < bytes.length ? stream.enqueue(bytes.subarray(at, (at += PIECE))) : stream.close(),
  });
  const reader = pieces.pipeThrough(new DecompressionStream('deflate')).getReader();
  const parts: BlobPart[] = [];
  for (let size = 0; size <= limit;) {
    const { value } = await reader.read();
    if (!value) return new Blob(parts);
    parts.push(value);
    size += value.length;
  }
  await reader.cancel();
  return undefined;
}
