import type { Sharp } from 'sharp';
import { ApiError } from '../../platform/errors.js';
import { fileMessages } from './files.messages.js';
import type { ImageFormat } from './image-formats.js';

/** Counted over all frames. A phone's 48-megapixel photo fits. */
const MAX_MEGAPIXELS = 50;
const MAX_SIDE = 2048;
const THUMBNAIL_SIDE = 256;
const LONGEST_SECONDS = 20;

export interface EncodedImage {
  contentType: string;
  image: Buffer;
  thumbnail: Buffer;
}

/** GIF and AVIF take seconds to encode, so they become WebP, which keeps animation and transparency. */
function outputOf(format: ImageFormat): 'jpeg' | 'png' | 'webp' {
  return format === 'jpeg' || format === 'png' ? format : 'webp';
}

/** Nothing of the upload is kept but its pixels: sharp writes no metadata unless it is asked to. */
export async function reEncode(path: string, format: ImageFormat): Promise<EncodedImage> {
  // Loaded on first use: libvips adds to every start's time and memory.
  const { default: sharp } = await import('sharp');
  sharp.cache(false);
  const output = outputOf(format);
  const within = (side: number, source: Sharp): Promise<Buffer> =>
    source
      .resize(side, side, { fit: 'inside', withoutEnlargement: true })
      .toFormat(output)
      .timeout({ seconds: LONGEST_SECONDS })
      .toBuffer();

  try {
    const animated = format === 'gif' || format === 'webp';
    // The orientation is in the metadata, so it has to be applied before that is dropped.
    const upright = sharp(path, {
      animated,
      autoOrient: true,
      failOn: 'error',
      limitInputPixels: MAX_MEGAPIXELS * 1e6,
    });
    const image = await within(MAX_SIDE, upright);
    return { contentType: `image/${output}`, image, thumbnail: await within(THUMBNAIL_SIDE, sharp(image)) };
  } catch (error) {
    if (error instanceof Error && /pixel limit|timeout/.test(error.message)) {
      throw new ApiError('LIMIT_EXCEEDED', fileMessages.tooManyPixels(MAX_MEGAPIXELS), { limit: 'pixels' });
    }
    throw new ApiError('BAD_USER_INPUT', fileMessages.damagedImage);
  }
}
