import { isInteger, isSafeNumber, LosslessNumber, parse, stringify } from 'lossless-json';
import { DataProviderError } from '../../src/data-provider/errors.js';
import { CREATED_HEADER } from '../../src/sources/protocol.js';
import { t } from '../i18n/translate.js';
import { restError } from './rest-errors.js';
import type { Transport } from './transport.js';

export function restTransport(url: string, request: typeof fetch): Transport {
  return async ({ operation }, { body, ...parameters }, _fields, signal) => {
    const call = { ...parameters, operation, body: stringify(body) };
    const response = await request(url, {
      method: 'POST',
      body: JSON.stringify(call, (_, value: unknown) =>
        typeof value === 'bigint' ? String(value) : value,
      ),
      signal,
    }).catch((error: unknown) => {
      throw signal?.aborted
        ? error
        : new DataProviderError(t('The server cannot be reached.'), 503);
    });
    const { ok, status, headers } = response;
    const result = parsed(await response.text());
    if (!ok) throw restError(status, result);
    const [total, created] = [headers.get('x-total-count') ?? '', headers.get(CREATED_HEADER)];
    return {
      result,
      total: /^\d+$/.test(total) ? Number(total) : undefined,
      createdId: created === null ? undefined : decodeURIComponent(created),
    };
  };
}

/** A rounded id would be another record's, and a rounded value would be written back. Text stays text. */
function parsed(text: string): unknown {
  const parseNumber = (digits: string): unknown => {
    if (isInteger(digits))
      return Number.isSafeInteger(Number(digits)) ? Number(digits) : BigInt(digits);
    return isSafeNumber(digits) ? Number(digits) : new LosslessNumber(digits);
  };
  try {
    return parse(text, null, { parseNumber, onDuplicateKey: ({ newValue }) => newValue });
  } catch {
    return text === '' ? undefined : text;
  }
}
