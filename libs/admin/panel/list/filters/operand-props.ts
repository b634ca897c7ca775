import type { Operand } from './conditions.js';

export interface OperandProps {
  label: string;
  operand: Operand;
  value: unknown;
  onChange: (value: unknown, isTyped?: boolean) => void;
}
