/** Gives `\n` for CRLF, for CR alone, and for the CR CR LF of a file that was converted twice. */
export function* withLineFeeds(texts: Iterable<string>): Generator<string> {
  let held = '';
  for (const part of texts) {
    const text = held + part;
    // The rest of a break may be in the next part.
    held = /\r{0,2}$/.exec(text.slice(-2))![0];
    yield text.slice(0, text.length - held.length).replace(/\r{1,2}\n|\r/g, '\n');
  }
  yield held.replaceAll('\r', '\n');
}
