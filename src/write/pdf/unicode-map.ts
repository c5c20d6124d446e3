// The text that each code of a font stands for, which lets a reader search and copy it.
import { inUtf16, type PdfDocument, type Reference } from './document.ts';

export interface CodedText {
  code: number;
  text: string;
}

const LATIN_1_MAP = Buffer.from(characterMap(2, ['1 beginbfrange <20> <ff> <0020> endbfrange']));
/** The format allows no more. */
const CODES_IN_SECTION = 100;

/** `digits` is the length of a code in hex. */
export function addUnicodeMap(document: PdfDocument, coded: readonly CodedText[], digits: 2 | 4): Reference {
  const isLatin1 = digits === 2 && coded.every(({ code, text }) => code >= 0x20 && text === String.fromCharCode(code));
  if (isLatin1) return document.add({}, LATIN_1_MAP);
  const lines: string[] = [];
  for (let from = 0; from < coded.length; from += CODES_IN_SECTION) {
    const pairs = coded
      .slice(from, from + CODES_IN_SECTION)
      .map(({ code, text }) => `<${code.toString(16).padStart(digits, '0')}> <${inUtf16(text)}>`);
    lines.push(`${pairs.length} beginbfchar`, ...pairs, 'endbfchar');
  }
  return document.addPacked({}, characterMap(digits, lines));
}

function characterMap(digits: number, sections: readonly string[]): string {
  return [
    '/CIDInit /ProcSet findresource begin 12 dict begin begincmap',
    '/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def',
    '/CMapName /Adobe-Identity-UCS def /CMapType 2 def',
    `1 begincodespacerange <${'0'.repeat(digits)}> <${'f'.repeat(digits)}> endcodespacerange`,
    ...sections,
    'endcmap CMapName currentdict /CMap defineresource pop end end',
  ].join('\n');
}
