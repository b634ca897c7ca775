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

export interface ApiProviderProps extends Connection {
  children?: ReactNode;
}

export interface Api extends Connection {
  /** Starts each query's key. Other headers may mean another user, who must not be shown these rows. */
  scope: readonly string[];
}

const ApiContext = createContext<Api | undefined>(undefined);

/**
 * Tells the hooks where the API is. It uses the QueryClientProvider above it, if there is one.
 *
 * @example
 * ```tsx
 * <ApiProvider url="/api" headers={{ Authorization: `Bearer ${token}` }}><App /></ApiProvider>
 * ```
 */
export function ApiProvider({
  url,
  headers,
  credentials,
  children,
}: ApiProviderProps): ReactElement {
  const outer = useContext(QueryClientContext);
  const [fallback] = useState(() => new QueryClient());
  const api = useMemo(
    () => ({
      url,
      headers,
      credentials,
      scope: ['api', url, digest(JSON.stringify(headers) ?? '')],
    }),
    [url, headers, credentials],
  );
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
