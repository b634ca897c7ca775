import { median } from '../rounds.js';
import { CONTENDERS } from './contenders.js';
import type { Figures } from './figures.js';

const { compiled, policy, jit, postgraphile, pothosJoins, pothos } = CONTENDERS;
/** More bars than these would be hard to read. */
const SHOWN = [compiled, policy, jit, postgraphile, pothosJoins, pothos];
const COLUMNS = 4;
const [LABELS, PANEL, BAR, ROW, HEADING, TOP] = [180, 185, 130, 21, 40, 36];

/** A panel of bars for each shape, each on a scale of its own. The white ground suits dark pages too. */
export function drawChart(all: Figures[], database: string): string {
  const figures = all.filter(({ contender }) => SHOWN.includes(contender));
  const shapes = [...new Set(figures.map(({ shape }) => shape))];
  const contenders = SHOWN.filter((shown) => figures.some(({ contender }) => contender === shown));
  const panelHeight = HEADING + ROW * contenders.length;

  const panels = shapes.flatMap((shape, index) => {
    const x = LABELS + PANEL * (index % COLUMNS);
    const top = TOP + panelHeight * Math.floor(index / COLUMNS);
    const own = figures.filter((item) => item.shape === shape);
    const most = Math.max(...own.map(({ rates }) => median(rates)));
    const bars = contenders.flatMap((shown, row) => {
      const { server } = shown;
      const label = server === 'ours' ? `prisma-nestjs: ${shown.label}` : shown.label;
      const y = top + HEADING + ROW * row;
      const item = own.find(({ contender }) => contender === shown);
      const length = item ? Math.round((BAR * median(item.rates)) / most) : 0;
      const fill = server === 'ours' ? '#0969da' : '#afb8c1';
      return [
        ...(x === LABELS ? [text(x - 10, y + 12, label, ' text-anchor="end"')] : []),
        `<rect x="${x}" y="${y}" width="${length}" height="${ROW - 5}" fill="${fill}"/>`,
        text(x + length + 5, y + 12, item ? median(item.rates).toFixed(0) : 'not measured'),
      ];
    });
    return [text(x, top + HEADING - 9, shape, ' font-weight="bold"'), ...bars];
  });

  const width = LABELS + PANEL * Math.min(COLUMNS, shapes.length);
  const height = TOP + panelHeight * Math.ceil(shapes.length / COLUMNS) + 12;
  const title = `Requests a second on ${database} (more is better; each panel has its own scale)`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="sans-serif" font-size="12" fill="#1f2328">`,
    `<title>${title}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(16, 26, title, ' font-size="15"'),
    ...panels,
    '</svg>\n',
  ].join('\n');
}

function text(x: number, y: number, content: string, attributes = ''): string {
  return `<text x="${x}" y="${y}"${attributes}>${content}</text>`;
}
