import type { RequestResults } from '../sections/requests.js';
import { keysOf, number } from './format.js';
import { NAMES, WORK, worksIn } from './requests.js';

export function chartOf(requests: RequestResults): string {
  const parts: string[] = [];
  let y = 10;
  for (const work of worksIn(requests)) {
    const bars = keysOf(NAMES).flatMap((name) => {
      const figure = requests[work]?.[name];
      return figure && name !== 'small' ? [[name, figure] as const] : [];
    });
    const longest = Math.max(...bars.map(([, { median }]) => median));
    parts.push(`<text x="10" y="${(y += 24)}" font-weight="bold">${WORK[work]}, requests a second</text>`);
    for (const [name, { median }] of bars) {
      const width = Math.round((420 * median) / longest);
      y += 20;
      parts.push(
        `<text x="10" y="${y}">${NAMES[name]}</text>`,
        `<rect x="160" y="${y - 12}" width="${width}" height="15" fill="${name === 'rollcall' ? '#0b6bcb' : '#9aa4af'}"/>`,
        `<text x="${166 + width}" y="${y}">${number(median)}</text>`,
      );
    }
    y += 8;
  }
  return `<svg xmlns="http://www.w3.org/2000/svg" width="650" height="${y + 10}" font-family="sans-serif" font-size="13">\n<rect width="100%" height="100%" fill="white"/>\n${parts.join('\n')}\n</svg>\n`;
}
