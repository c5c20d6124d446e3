// Our QR codes are lean-qr's, module for module.
import fc from 'fast-check';
import { correction, generate, mode } from 'lean-qr';
import { expect, test } from 'vitest';
import { encodeQr } from '../src/barcodes/qr.ts';
import { runs } from './support/runs.ts';

const LEVELS = ['L', 'M', 'Q', 'H'];

function expectSame(text, level, minVersion = 1) {
  const { rectangles, width } = encodeQr(text, level, minVersion);
  const ours = new Uint8Array(width * width);
  for (let at = 0; at < rectangles.length; at += 4) {
    const [x, y, length] = rectangles.slice(at, at + 3);
    ours.fill(1, y * width + x, y * width + x + length);
  }
  const theirs = generate(text, {
    modes: [mode.numeric, mode.alphaNumeric, mode.ascii, mode.utf8],
    minCorrectionLevel: correction[level],
    maxCorrectionLevel: correction[level],
    minVersion,
  });
  expect(ours.join(''), `${level}, from version ${minVersion}`).toBe(
    theirs.toString({ on: '1', off: '0', lf: '', pad: 0 }),
  );
}

test('any mix of digits, capitals, ASCII and other scripts', () => {
  const piece = fc.oneof(
    fc.stringMatching(/^\d{1,40}$/),
    fc.stringMatching(/^[A-Z0-9 $%*+./:-]{1,40}$/),
    fc.string({ minLength: 1, maxLength: 150, size: 'max' }),
    fc.string({ minLength: 1, unit: 'binary' }),
  );
  const text = fc.array(piece, { minLength: 1, maxLength: 5 }).map((pieces) => pieces.join(''));
  fc.assert(
    fc.property(text, fc.constantFrom(...LEVELS), (text, level) => expectSame(text, level)),
    runs(500, 100),
  );
});

test('texts with the same kinds of character in the same places', () => {
  const text = fc.stringMatching(/^[A-C $][0-9]{6}[-x][é€😀]?[a-z][0-9A]{8}$/u);
  fc.assert(
    fc.property(text, (text) => expectSame(text, 'Q')),
    runs(1000, 200),
  );
});

test.each(LEVELS)('every version at level %s', (level) => {
  for (let version = 1; version <= 40; version++) expectSame(`Lot ${version}`, level, version);
});

test('a text that leaves no room, or little, for its end', () => {
  for (let length = 1; length <= 130; length++) expectSame('1234567890'.repeat(13).slice(0, length), 'M');
});

test.each([
  ['7', 7089, 'L'],
  ['A', 4296, 'L'],
  ['a', 2953, 'L'],
  ['a', 1273, 'H'],
])('the largest code holds "%s" %i times at level %s, and no more', (character, most, level) => {
  expectSame(character.repeat(most), level);
  expect(() => encodeQr(character.repeat(most + 1), level)).toThrow('characters are too many for a QR code');
});
