// Guesses a legacy code page. Statistical detectors need prose; a list of names has only a few accents to go on,
// so each reading of those words is judged by whether it could be spelling.
import chardet from 'chardet';
import iconv from 'iconv-lite';
import { asBuffer } from '../core/bytes.ts';

export interface Guess {
  encoding: string;
  isSure: boolean;
  example: string;
}

// Likelier ones first: they win ties.
const LATIN = ['windows-1252', 'windows-1250', 'macintosh', 'cp850', 'windows-1254', 'iso-8859-2'];
// Letters that every Windows code page for Latin script has in the same place.
const SAFE = /^[\0-\x7fäöüßéÄÖÜÉó€’‘“”–—…°\xa0]*$/;

export function guessCodePage(sample: Uint8Array): Guess {
  if (isJapanese(iconv.decode(asBuffer(sample), 'shift_jis')))
    return { encoding: 'shift_jis', isSure: true, example: '' };
  const evidence = wordsOutsideAscii(sample);
  const bytes = Buffer.from(evidence, 'latin1');
  const readings = candidatesFor(evidence).map((encoding) => ({ encoding, text: iconv.decode(bytes, encoding) }));
  const [best] = readings.sort((a, b) => oddness(a.text) - oddness(b.text));
  const { encoding = 'windows-1252', text = '' } = best ?? {};
  const isSure = encoding === 'windows-1252' && SAFE.test(text) && oddness(text) === 0;
  const doubtful = text.split(' ').filter((word) => !SAFE.test(word));
  return { encoding, isSure, example: (doubtful.length > 0 ? doubtful : text.split(' ')).slice(0, 3).join(', ') };
}

/** Each byte is one character. */
function wordsOutsideAscii(sample: Uint8Array): string {
  const text = asBuffer(sample).toString('latin1');
  const words = [...new Set(text.match(/[^\0-,;|]+/g))].filter((word) => /[\x80-\xff]/.test(word));
  const shortened = words.slice(0, 2000).map((word) => word.slice(0, 200));
  return shortened.join(' ');
}

/** Latin script has an accent here and there. Other scripts have whole runs of bytes outside ASCII. */
function candidatesFor(evidence: string): string[] {
  const high = evidence.match(/[\x80-\xff]/g)?.length ?? 0;
  const inRuns = evidence.match(/[\x80-\xff]{4,}|(?:[\x81-\x9f].){2,}/g)?.join('').length ?? 0;
  if (inRuns <= high / 3) return LATIN;
  const detected = chardet.analyse(Buffer.from(evidence, 'latin1')).map(({ name }) => name.toLowerCase());
  const others = detected.filter((name) => !/^(utf|ascii|iso-2022|iso-8859-[129]$|windows-125[024])/.test(name));
  return [...others, 'windows-1251', 'shift_jis', 'gb18030', ...LATIN].filter((name) => iconv.encodingExists(name));
}

/**
 * Other code pages read as Shift JIS give broken pairs, half-width kana and stray kanji. They do not give words in
 * kana, or the few kanji that every list of names and addresses has.
 */
function isJapanese(text: string): boolean {
  // The sample may end inside a character.
  if (/[\ufffd\ue000-\uf8ff]/.test(text.slice(0, -1))) return false;
  const words = new Set(
    text.match(/[ぁ-んァ-ヶー]{3,}|氏名|名前|住所|番号|会社|商品|電話|丁目|[一-龠]{2}[都道府県市区町村]/g),
  );
  return words.size >= 3;
}

const ODD: [pattern: RegExp, weight: number][] = [
  [/[\ufffd\x80-\x9f\ue000-\uf8ff\u2500-\u259f]/g, 5],
  [/\p{L}[^\p{L}\p{M}\0-\x7f’´–—\xa0·・]+(?=\p{L})/gu, 3],
  [/(?<!\p{L})[^\p{L}\p{Sc}\0-\x7f‘“„«¿¡°§\xa0]\p{Ll}|\p{Ll}[¹³¾¼±¶¦¨¯¸‚„‡ˆ˜](?!\p{L})/gu, 2],
  [/\p{Ll}(?![A-Z])\p{Lu}|(?![a-z])\p{Ll}\p{Lu}|\p{Lu}(?![A-Z])\p{Lu}\p{Ll}/gu, 2],
  [/[\uff61-\uff9fƒ]|[aeiou][ìù]|[ðþ]|[ìù](?=[a-z])/g, 0.5],
];

/** The letters outside ASCII of each language. A list may mix languages, but a word keeps to one. */
const ALPHABETS = [
  ...['àâæçéèêëîïôœùûüÿ', 'áéíóúüñ', 'áàâãçéêíóôõúü', 'àèéìíòóùú', 'àçèéíïòóúü', 'äöüßé', 'åäöéüšž', 'æøåéü'],
  ...['áðéíóúýþæö', 'áčďéěíňóřšťúůýž', 'áäčďéíĺľňóôŕšťúýž', 'ąćęłńóśźż', 'áéíóöőúüű', 'čćđšž', 'ăâîşţ', 'âçğıîöşûü'],
].map((letters) => new RegExp(`^[a-z${letters}]*$`));

function mixedWords(text: string): number {
  const words =
    text
      .replaceAll('İ', 'i')
      .toLowerCase()
      .match(/[a-zß-öø-ž]+/g) ?? [];
  return words.filter((word) => !ALPHABETS.some((alphabet) => alphabet.test(word))).length;
}

function oddness(text: string): number {
  // Turkish ı reads as ý, which is at home only among Czech letters.
  const strays = /[čěřůšž]/i.test(text) ? 0 : (text.match(/ý/g)?.length ?? 0);
  const patterns = ODD.reduce((total, [pattern, weight]) => total + weight * (text.match(pattern)?.length ?? 0), 0);
  return patterns + strays / 2 + mixedWords(text);
}
