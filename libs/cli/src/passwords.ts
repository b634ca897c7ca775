const PASSWORDS: [pattern: RegExp, mask: string][] = [
  [/(?<=:\/\/[^:/]*):.+@/s, ':***@'],
  [/(?<=password|pwd)=[^&;]+/i, '=***'],
];

/** A message may quote an argument, and that may be a database's URL in the wrong place. */
export function withoutPasswords(message: string, args: string[]): string {
  let text = message;
  for (const [pattern, mask] of PASSWORDS)
    for (const secret of args.flatMap((arg) => pattern.exec(arg)?.[0] ?? []))
      text = text.replaceAll(secret, mask);
  return text;
}
