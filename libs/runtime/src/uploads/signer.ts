import { createHmac, timingSafeEqual } from 'node:crypto';

/** A file that has been announced, and that no row holds yet. */
export interface Announced {
  id: string;
  /** By Prisma's names. */
  model: string;
  field: string;
  name: string;
  type: string;
  size: number;
}

/** What each kind of token says. One kind is never taken for another. */
export interface Claims {
  send: Announced;
  store: Announced;
  fetch: { key: string };
}

export class Signer {
  constructor(private readonly secret: string | Buffer) {}

  /** `expires` is in seconds since 1970. */
  sign<Kind extends keyof Claims>(kind: Kind, claims: Claims[Kind], expires: number): string {
    const body = Buffer.from(JSON.stringify([expires, claims])).toString('base64url');
    return `${body}.${this.signature(kind, body)}`;
  }

  verify<Kind extends keyof Claims>(
    kind: Kind,
    token: unknown,
  ): Claims[Kind] | 'expired' | 'forged' {
    const [, body, given] =
      (typeof token === 'string' && /^([\w-]{1,4000})\.([\w-]{43})$/.exec(token)) || [];
    if (!body || !timingSafeEqual(Buffer.from(given!), Buffer.from(this.signature(kind, body))))
      return 'forged';
    const [expires, claims] = JSON.parse(Buffer.from(body, 'base64url').toString()) as [
      number,
      Claims[Kind],
    ];
    return Date.now() / 1000 < expires ? claims : 'expired';
  }

  private signature(kind: string, body: string): string {
    return createHmac('sha256', this.secret)
      .update(`prisma-nestjs ${kind} ${body}`)
      .digest('base64url');
  }
}
