import { useEffect, useState, type ComponentType } from 'react';

export type UserModule = Partial<Record<'default' | 'Display', ComponentType<object>>>;

const loaded = new Map<string, UserModule | Error>();

/** The user's module at this URL: nothing while it loads, and an error if it could not. */
export function useModule(url: string): UserModule | Error | undefined {
  const [, setDone] = useState<string>();
  useEffect(() => {
    if (loaded.has(url)) return setDone(url);
    void (import(url) as Promise<UserModule>)
      .catch((error: unknown) => (error instanceof Error ? error : new Error(String(error))))
      .then((result) => {
        loaded.set(url, result);
        setDone(url);
      });
  }, [url]);
  return loaded.get(url);
}
