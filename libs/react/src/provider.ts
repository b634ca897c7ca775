import { QueryClient, QueryClientContext, QueryClientProvider } from '@tanstack/react-query';
import {
  createContext,
  createElement,
  useContext,
  useMemo,
  useState,
  type ReactElement,
  type ReactNode,
} from 'react';
import type { Connection } from './requests.js';

/**
 * The props of `ApiProvider`.
 *
 * @example
 * ```tsx
 * const Api = (props: Omit<ApiProviderProps, 'url'>) => (
 *   <ApiProvider url="/api" {...props} />
 * );
 * ```
 */
export interface ApiProviderProps extends Connection {
  /**
   * Who is logged in, so that each user's rows are cached apart. **Set it for cookies, or where
   * `headers` is a function.**
   *
   * @defaultValue A digest of `headers`, where that is an object
   * @example
   * ```tsx
   * const root = (
   *   <ApiProvider url="/api" user={user?.id}>
   *     {children}
   *   </ApiProvider>
   * );
   * ```
   */
  user?: string | number | null | undefined;
  /**
   * The components that call the hooks.
   *
   * @example
   * ```tsx
   * const root = <ApiProvider url="/api">{children}</ApiProvider>;
   * ```
   */
  children?: ReactNode;
}

export interface Api extends Connection {
  /** Starts the key of each query of this API. */
  scope: readonly string[];
  /** Follows that, so that one user is never shown another's rows. */
  user: unknown;
}

const ApiContext = createContext<Api | undefined>(undefined);

/**
 * Tells the hooks under it where the API is. It uses the `QueryClientProvider` above it, or else
 * makes one.
 *
 * @example
 * ```tsx
 * const root = (
 *   <ApiProvider url="/api" headers={{ Authorization: `Bearer ${token}` }}>
 *     {children}
 *   </ApiProvider>
 * );
 * ```
 */
export function ApiProvider({
  url,
  headers,
  credentials,
  user,
  children,
}: ApiProviderProps): ReactElement {
  const outer = useContext(QueryClientContext);
  const [fallback] = useState(() => new QueryClient());
  const api = useMemo(
    () => ({
      url,
      headers,
      credentials,
      scope: ['prisma-nestjs', url],
      user: user === undefined ? digest(JSON.stringify(headers) ?? '') : user,
    }),
    [url, headers, credentials, user],
  );
  if (typeof url !== 'string')
    throw new Error('<ApiProvider> needs a url, such as "/api". "" is the origin of the page.');
  const inner = createElement(ApiContext.Provider, { value: api }, children);
  return outer ? inner : createElement(QueryClientProvider, { client: fallback }, inner);
}

export function useApi(): Api {
  const api = useContext(ApiContext);
  if (api) return api;
  throw new Error('This hook needs an <ApiProvider url="…"> above it.');
}

/** A cache may be kept or shown, and should hold no token. */
function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36);
}
