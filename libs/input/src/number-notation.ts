// Numbers as people write them: 1234.5, 1,234.5, 1.234,5 and 1 234,5.

export type DecimalMark = '.' | ',';

export const MARKS: DecimalMark[] = ['.', ','];

const SHAPES: Record<DecimalMark, RegExp> = {
  '.': /^(-?)(\d*|[1-9]\d{0,2}(?:([, '])\d{3})(?:\3\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?(e[+-]?\d+)?$/i,
  ',': /^(-?)(\d*|[1-9]\d{0,2}(?:([. '])\d{3})(?:\3\d{3})*)(?:,(\d*))?(e[+-]?\d+)?$/i,
};

/** What the text means with this decimal mark, in plain digits, if anything. */
export function numberWith(mark: DecimalMark, written: string): string | undefined {
  const text = written.replace(/\s/g, ' ').replace(/’/g, "'").replace(/^−/, '-').replace(/^\+/, '');
  const [, sign, whole = '', , fraction = '', exponent = ''] = SHAPES[mark].exec(text) ?? [];
  if (!whole && !fraction) return undefined;
  const digits = whole.replace(/\D/g, '').replace(/^0+(?=\d)/, '') || '0';
  return sign + digits + (fraction && `.${fraction}`) + exponent;
}
