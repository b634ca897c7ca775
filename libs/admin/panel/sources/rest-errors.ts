// A refusal's body, in the forms that Nest, Rails, Django, FastAPI and RFC 9457 give it.
import { isPlainObject, toArray } from '../../../schema/src/objects.js';
import { DataProviderError } from '../../src/data-provider/errors.js';
import { t } from '../i18n/translate.js';

interface Complaint {
  /** The service's name for the field, or '' for the whole. */
  path: string;
  message: string;
}

const MAX_TEXT = 300;
const SUMMARIES = ['message', 'detail', 'title', 'error'];
const LISTS = ['errors', 'detail', 'violations', 'validation'];

const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';

export function restError(status: number, body: unknown): DataProviderError {
  const validation = complaintsIn(body);
  const detailed = validation.map(({ path, message }) => (path ? `${path}: ${message}` : message));
  const summary = summaryOf(body) ?? (detailed.join(' ') || undefined);
  const message =
    summary?.slice(0, MAX_TEXT) ??
    t('The service answered with HTTP %{status}.', { status: String(status) });
  return new DataProviderError(message, status, { validation });
}

function summaryOf(body: unknown): string | undefined {
  // A page of HTML says nothing that a user could use.
  if (isText(body)) return body.trimStart().startsWith('<') ? undefined : body;
  if (!isPlainObject(body)) return undefined;
  const texts = SUMMARIES.map((key) => toArray(body[key])).find(
    (all) => all.length > 0 && all.every(isText),
  );
  return texts?.join(' ') ?? summaryOf(body.error);
}

function complaintsIn(body: unknown): Complaint[] {
  if (!isPlainObject(body)) return [];
  const listed = LISTS.map((key) => body[key]).find((value) => typeof value === 'object' && value);
  if (Array.isArray(listed)) return listed.flatMap(complaintOf);
  const byField = listed ?? (summaryOf(body) === undefined ? body : {});
  return Object.entries(byField).flatMap(([path, value]) => {
    const message =
      (listed ?? Array.isArray(value)) ? toArray<unknown>(value).filter(isText).join(' ') : '';
    return message ? [{ path, message }] : [];
  });
}

function complaintOf(item: unknown): Complaint[] {
  if (!isPlainObject(item)) return isText(item) ? [{ path: '', message: item }] : [];
  const message = [item.message, item.msg, item.detail].find(isText);
  const place = toArray(
    item.field ?? item.path ?? item.propertyPath ?? item.loc ?? item.pointer ?? '',
  );
  const steps = place.join('/').split(/[/.#]/);
  const path = steps.find(
    (step, index) => step && (!/^(body|data)$/.test(step) || index === steps.length - 1),
  );
  return message ? [{ path: path ?? '', message }] : [];
}
