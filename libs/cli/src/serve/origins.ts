// Which web pages may call `serve`, which has no login.
import type { NestExpressApplication } from '@nestjs/platform-express';
import type { NextFunction, Request, Response } from 'express';

export type Origin = string | RegExp;

/** A front end that is being developed on this machine is on another port. */
export const LOCAL_PAGES = /^https?:\/\/(localhost|127\.0\.0\.1)(:\d+)?$/;

export function allowOrigins(app: NestExpressApplication, origins: Origin[]): void {
  const isAllowed = (origin: string): boolean =>
    origins.some((item) => (typeof item === 'string' ? item === origin : item.test(origin)));
  // A browser asks first before it sends JSON. A form on any page may post without asking.
  app.use(({ method, headers }: Request, response: Response, next: NextFunction) => {
    const { origin, host, 'content-type': type = '' } = headers;
    const isUnasked = method === 'POST' && !/^application\/json\s*(;|$)/i.test(type);
    if (!isUnasked || origin === undefined || origin === `http://${host}` || isAllowed(origin))
      next();
    else
      response
        .status(403)
        .send('Pages of that origin may not call this server. See --allow-origin.');
  });
  app.enableCors({ origin: origins });
}
