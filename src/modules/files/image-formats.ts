import { ApiError } from '../../platform/errors.js';
import { fileMessages } from './files.messages.js';

export type ImageFormat = 'jpeg' | 'png' | 'webp' | 'gif' | 'avif';

/** How much of a file tells its format. */
export const SIGNATURE_BYTES = 512;

function formatOf(start: Buffer): ImageFormat | 'HEIC' | 'SVG' | null {
  const text = start.toString('latin1', 0, SIGNATURE_BYTES);
  if (text.startsWith('\xFF\xD8\xFF')) return 'jpeg';
  if (text.startsWith('\x89PNG\r\n\x1A\n')) return 'png';
  if (/^GIF8[79]a/.test(text)) return 'gif';
  if (/^RIFF.{4}WEBP/s.test(text)) return 'webp';
  if (text.startsWith('ftyp', 4)) {
    const brands = text.slice(8, start.readUInt32BE(0));
    return /avi[fs]/.test(brands) ? 'avif' : /he[iv][cxms]|m[is]f1/.test(brands) ? 'HEIC' : null;
  }
  return /<(!DOCTYPE )?svg/i.test(text) ? 'SVG' : null;
}

/** By content alone: the name and the declared type are the caller's claim. */
export function acceptFormat(start: Buffer): ImageFormat {
  const format = formatOf(start);
  if (format !== null && format !== 'HEIC' && format !== 'SVG') return format;
  throw new ApiError(
    'UNSUPPORTED_MEDIA_TYPE',
    format === null ? fileMessages.notAnImage : fileMessages.unsupportedImage(format),
  );
}
