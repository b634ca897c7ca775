const QUIET_MS = 1000;

/** Says how far a load has come, once it has taken a while: in one line on a terminal, and now and then in a log. */
export function progress(
  total: number,
  now = (): number => performance.now(),
  out = process.stderr,
): (rows: number) => void {
  let [done, next, hasShown] = [0, now() + QUIET_MS, false];
  return (rows) => {
    done += rows;
    const isLast = done >= total;
    if (isLast ? !hasShown : now() < next) return;
    hasShown = true;
    next = now() + (out.isTTY ? 100 : 2 * QUIET_MS);
    const text = `Loading rows: ${done.toLocaleString('en')} of ${total.toLocaleString('en')} (${Math.floor((100 * done) / total)}%)`;
    out.write(out.isTTY ? `\r${text}${isLast ? '\n' : ''}` : `${text}\n`);
  };
}
