// What a user has done to a form and not yet saved.
import { useState, useSyncExternalStore } from 'react';
import { record } from './record.js';

export interface Draft {
  edits: Record<string, unknown>;
  /** What was typed for an edit, so that `1.` or `1.50` stays as it is. */
  texts: Record<string, string>;
  /** The row's version when the user began to change it. */
  version: number | undefined;
  errors: Partial<Record<string, string>>;
  error: Error | null;
  isSubmitting: boolean;
}

export const BLANK: Draft = {
  edits: record(),
  texts: record(),
  version: undefined,
  errors: record(),
  error: null,
  isSubmitting: false,
};

/** Outside React's state, so that a handler can `set` a value and `submit` it at once. */
export class DraftStore {
  readonly of: string;
  private draft = BLANK;
  private readonly listeners = new Set<() => void>();

  constructor(of: string) {
    this.of = of;
  }

  readonly get = (): Draft => this.draft;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  change(next: Partial<Draft>): void {
    this.draft = { ...this.draft, ...next };
    this.listeners.forEach((listener) => listener());
  }
}

/** Each row has a store of its own, so a late answer for one changes nothing in the next. */
export function useDraft(id: unknown[]): [Draft, DraftStore] {
  const of = JSON.stringify(id);
  const [store, setStore] = useState(() => new DraftStore(of));
  if (store.of !== of) setStore(new DraftStore(of));
  return [useSyncExternalStore(store.subscribe, store.get, store.get), store];
}
