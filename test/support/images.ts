import sharp from 'sharp';
import type { Client } from './client.js';

export const picture = (width = 40, height = 20) =>
  sharp({
    create: { width, height, channels: 3, background: 'red', noise: { type: 'gaussian', mean: 128, sigma: 30 } },
  });

export async function post(client: Client, body, init = {}) {
  const response = await client.fetch('/files', { method: 'POST', body, ...init });
  const json = await response.json();
  return { status: response.status, message: json.errors?.[0].message, ...json };
}

export async function uploadPicture(client: Client) {
  return post(client, await picture().png().toBuffer());
}
