import { useEffect, useRef, useState } from 'react';
import { sender } from '../../src/data-provider/send.js';
import type { PanelColumn } from '../../src/description/panel.js';
import { t } from '../i18n/translate.js';
import { usePanel, useResource } from '../resources.js';
import { unreadable } from './codecs.js';
import { problemWith, sendFile } from './send-file.js';
import type { BoundValue } from './use-value.js';

interface Upload {
  /** The file on its way. */
  sending?: { name: string; percent: number };
  /** The one that the form's value stands for, if that is new. */
  sent?: File;
  problem?: string;
  start: (file: File) => Promise<void>;
  stop: () => void;
  /** Gives the field another value, and forgets the last problem. */
  replace: (value: unknown) => void;
}

/** While a file is on its way the field has no valid value, so no form can be saved without it. */
export function useUpload(column: PanelColumn, { value, set }: BoundValue): Upload {
  const [{ session }, { name: model }] = [usePanel(), useResource()];
  const [sending, setSending] = useState<Upload['sending']>();
  const [sent, setSent] = useState<{ token: string; file: File }>();
  const [problem, setProblem] = useState<string>();
  const running = useRef<{ controller: AbortController; before: unknown }>();
  useEffect(() => () => running.current?.controller.abort(), []);

  const end = (next: unknown, failure?: string): void => {
    running.current?.controller.abort();
    running.current = undefined;
    setSending(undefined);
    setProblem(failure);
    set(next ?? null);
  };
  const start = async (file: File): Promise<void> => {
    const before = running.current ? running.current.before : value;
    const refusal = problemWith(file, column.upload!);
    if (refusal) return end(before, refusal);
    end(unreadable(t('Wait until the file has been sent')));
    running.current = { controller: new AbortController(), before };
    const { signal } = running.current.controller;
    const onProgress = (percent: number): void => {
      if (!signal.aborted) setSending({ name: file.name, percent });
    };
    onProgress(0);
    try {
      const send = sender({ url: session.settings.graphqlUrl, headers: session.headers });
      const token = await sendFile(file, { send, model, field: column.name, signal, onProgress });
      setSent({ token, file });
      end(token);
    } catch (error) {
      if (!signal.aborted) end(before, (error as Error).message);
    }
  };
  return {
    sending,
    sent: sent && sent.token === value ? sent.file : undefined,
    problem,
    start,
    stop: () => end(running.current?.before),
    replace: (next) => end(next),
  };
}
