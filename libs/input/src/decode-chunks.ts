/** Throws a TypeError, if `fatal`, at bytes that the encoding does not have. */
export function* decodeChunks(
  name: string,
  chunks: Iterable<Uint8Array>,
  fatal = false,
): Generator<string> {
  if (name === 'utf-8') {
    yield* decodeUtf8(chunks, fatal);
    return;
  }
  const decoder = new TextDecoder(name, { fatal });
  // Except in a stream, some versions of Node read Windows-1252 as Latin-1, which has no € or ’.
  for (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
  yield decoder.decode();
}

/** Node decodes a stream several times more slowly, and into text of two bytes a letter. So the parts are cut between letters. */
function* decodeUtf8(chunks: Iterable<Uint8Array>, fatal: boolean): Generator<string> {
  let decoder = new TextDecoder('utf-8', { fatal });
  let held: Uint8Array = new Uint8Array();
  for (const chunk of chunks) {
    const bytes = held.length > 0 ? joined(held, chunk) : chunk;
    const back = [1, 2, 3].find(
      (count) => (bytes.at(-count) ?? 0) >= [0xc0, 0xe0, 0xf0][count - 1]!,
    );
    held = bytes.subarray(bytes.length - (back ?? 0));
    yield decoder.decode(bytes.subarray(0, bytes.length - held.length));
    decoder = new TextDecoder('utf-8', { fatal, ignoreBOM: true });
  }
  yield decoder.decode(held);
}

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(first.length + second.length);
  bytes.set(first);
  bytes.set(second, first.length);
  return bytes;
}
