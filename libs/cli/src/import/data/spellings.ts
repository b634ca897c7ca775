// The ways in which text may stand for a number, a date or a truth value.
import { momentWith, ORDERS, type DateOrder } from '../../../../input/src/date-notation.js';
import { MARKS, numberWith, type DecimalMark } from '../../../../input/src/number-notation.js';
import { readNumber } from '../../../../input/src/written-number.js';
import { parseDate } from '../../draft/dates.js';

export interface Spelling {
  /** For a message: "has numbers". */
  what: string;
  ways: string[];
  /** The value as JSON would have it, if the text is one in this way. */
  read(text: string, way: string): unknown;
  /** Whether each way would read it alike, so that one may do for all. */
  isPlain(text: string): boolean;
  /** What to say where a column fits several ways. */
  question?: string;
}

const SMALL_INTEGER = /^(0|-?[1-9]\d{0,8})$/;
/** Leading zeros, or a telephone number. */
const CODE = /^[-+]?0\d|^\+[\d ]{7,}$/;
/** Only the rows around it tell this from a telephone number or an address. */
export const GROUPED_CODE = /^\d{3}([ .]\d{3}){2,}$/;

export const NUMBERS: Spelling = {
  what: 'numbers',
  ways: MARKS,
  isPlain: (text) => SMALL_INTEGER.test(text),
  read(text, mark) {
    if (SMALL_INTEGER.test(text)) return Number(text);
    const digits = CODE.test(text) ? undefined : numberWith(mark as DecimalMark, text);
    return digits === undefined ? undefined : readNumber(digits);
  },
  question:
    'may be a fraction or thousands. To have numbers, give --decimal point or --decimal comma',
};

/** Where a schema says that they are numbers, 007 is 7. */
export function declaredNumbers(mark: DecimalMark, isWhole: boolean): Spelling {
  const read = (text: string): unknown => {
    const digits = numberWith(mark, text);
    return digits && readNumber(isWhole ? digits.replace(/\.0+$/, '') : digits);
  };
  return { ...NUMBERS, ways: [mark], read };
}

const ISO_START = /^\d{4}-/;

export const DATES: Spelling = {
  what: 'dates',
  ways: ORDERS,
  isPlain: (text) => ISO_START.test(text),
  read(text, order) {
    if (parseDate(text)) return text;
    const {
      day,
      time,
      zone = '',
    } = (text.length < 50 && momentWith(order as DateOrder, text)) || {};
    const iso = time ? `${day}T${time}${zone}` : day;
    return iso && parseDate(iso) ? iso : undefined;
  },
  question:
    'may have the day or the month first. To have dates, give --date-order dmy or --date-order mdy',
};

export function truths(yes: Pick<RegExp, 'test'>, no: Pick<RegExp, 'test'>): Spelling {
  return {
    what: 'true and false',
    ways: [''],
    isPlain: () => true,
    read: (text) => (yes.test(text) ? true : no.test(text) ? false : undefined),
  };
}

/** As spreadsheets write them, in their own language. */
export const TRUTHS = truths(
  /^(true|wahr|vrai|verdadero|vero|waar|истина)$/i,
  /^(false|falsch|faux|falso|onwaar|ложь)$/i,
);
