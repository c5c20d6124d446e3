// What no badge printer can avoid: node sharp.mjs FOLDER WIDTH HEIGHT reduces each photo, all cores at once.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';

const [folder, width, height] = process.argv.slice(2);
await Promise.all(
  readdirSync(folder).map((name) =>
    sharp(join(folder, name)).autoOrient().resize(Number(width), Number(height)).jpeg({ quality: 90 }).toBuffer(),
  ),
);
