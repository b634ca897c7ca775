// How a step went.

export const passed = (step, detail) => ({ status: 'ok', step, detail });
export const failed = (step, detail) => ({ status: 'FAILED', step, detail });
export const notRun = (step, detail) => ({ status: 'not run', step, detail });

const SHOWN_LINES = 30;

export function excerpt(text) {
  const lines = text.trim().split('\n');
  const rest = lines.length > SHOWN_LINES ? [`and ${lines.length - SHOWN_LINES} more lines`] : [];
  return [...lines.slice(0, SHOWN_LINES).map((line) => line.slice(0, 400)), ...rest].join('\n');
}
