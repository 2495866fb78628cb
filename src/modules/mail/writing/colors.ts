export const INK = '#1f2328';
export const FAINT_INK = '#59636e';
export const RULE = '#d1d9e0';
export const BACKDROP = '#f3f4f6';

/** Above this luminance, black text has more contrast than white. */
const LIGHT = 0.179;

/** Black or white, whichever is easier to read on a color such as `#2563eb`. The formula is WCAG's. */
export function textColorOn(color: string): string {
  const [red = 0, green = 0, blue = 0] = [...Buffer.from(color.slice(1), 'hex')].map((byte) => {
    const share = byte / 255;
    return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > LIGHT ? '#000000' : '#ffffff';
}
