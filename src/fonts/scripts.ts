// What writing system a character belongs to, and which fonts suit it.

const SCRIPTS =
  `Latin Greek Cyrillic Han Hiragana Katakana Hangul Bopomofo Arabic Hebrew Devanagari Bengali Gurmukhi Gujarati
  Oriya Tamil Telugu Kannada Malayalam Sinhala Thai Lao Khmer Myanmar Tibetan Armenian Georgian Ethiopic Syriac Thaana Nko
  Mongolian Cherokee Tifinagh`.split(/\s+/);
const CJK = /^(Han|Hiragana|Katakana|Hangul|Bopomofo)$/;

let patterns: RegExp[] | undefined;

/** `undefined` for digits, punctuation and marks, which take the script of their neighbours. */
export function scriptOf(grapheme: string): string | undefined {
  if (/^[\p{Script=Common}\p{Script=Inherited}]/u.test(grapheme)) return undefined;
  patterns ??= SCRIPTS.map((script) => new RegExp(`^\\p{Script=${script}}`, 'u'));
  const script = SCRIPTS[patterns.findIndex((pattern) => pattern.test(grapheme))] ?? 'Other';
  return CJK.test(script) ? 'CJK' : script;
}

// Chinese, Japanese and Korean share characters but draw them differently.
const CJK_FAMILIES: Record<string, RegExp> = {
  ja: /\bJP\b|Japanese|Hiragino (?!Sans GB)|Yu Gothic|Meiryo|MS P?Gothic|IPA|Takao/,
  ko: /\bKR\b|Korean|Malgun|Apple SD|AppleGothic|Nanum|Gulim/,
  'zh-Hans': /\bSC\b|\bCN\b|\bGB\b|YaHei|SimSun|SimHei|WenQuanYi/,
  'zh-Hant': /\bTC\b|\bTW\b|JhengHei|MingLiU/,
  'zh-HK': /\bHK\b|HKSCS/,
};

/** The language whose forms a text should take: its own letters say, or else the locale does. */
export function languageOf(text: string, locale: string | undefined): string | undefined {
  if (/[\p{Script=Hiragana}\p{Script=Katakana}]/u.test(text)) return 'ja';
  if (/\p{Script=Hangul}/u.test(text)) return 'ko';
  if (!/[\p{Script=Han}\u3000-\u303f\uff00-\uffef]/u.test(text)) return locale;
  if (/^(ja|ko)\b/i.test(locale ?? '')) return locale?.slice(0, 2).toLowerCase();
  if (/^(yue|zh.*-(HK|MO))\b/i.test(locale ?? '')) return 'zh-HK';
  return /^zh.*-(TW|Hant)\b/i.test(locale ?? '') || /\p{Script=Bopomofo}/u.test(text) ? 'zh-Hant' : 'zh-Hans';
}

export function suitsLanguage(family: string, language = ''): boolean {
  return Object.hasOwn(CJK_FAMILIES, language) && !!CJK_FAMILIES[language]?.test(family);
}

/** How badly an installed family suits a character: lower is better. */
export function familyDistance(
  family: string,
  grapheme: string,
  language: string | undefined,
  wantsSerif: boolean,
): number {
  const script = scriptOf(grapheme);
  const isMeant = script === 'CJK' || !script ? suitsLanguage(family, language) : family.includes(script);
  const isSerif = /Serif|Naskh|Mincho|Song|Ming|Times/.test(family);
  const isSpecial = /Mono|Display|\bUI\b|Looped|Nastaliq|Kufi|Rashi|Unifont/.test(family);
  return (
    (isMeant ? 0 : 8) + (isSpecial ? 4 : 0) + (isSerif === wantsSerif ? 0 : 2) + (family.startsWith('Noto') ? 0 : 1)
  );
}

/** Whether it is meant as a picture. A selector after a character says so, or says not. */
export function isEmoji(grapheme: string): boolean {
  return (
    /\p{Emoji_Presentation}|\p{Emoji_Modifier}|\p{Extended_Pictographic}\ufe0f|\u20e3/u.test(grapheme) &&
    !grapheme.includes('\ufe0e')
  );
}

export function fontToInstall(grapheme: string): string {
  const script = scriptOf(grapheme);
  if (script === 'CJK') return 'Noto Sans CJK (fonts-noto-cjk on Debian and Ubuntu)';
  if (isEmoji(grapheme)) return 'Noto Color Emoji (fonts-noto-color-emoji on Debian and Ubuntu)';
  if (!script) return 'Noto Sans Symbols 2 (fonts-noto-core on Debian and Ubuntu)';
  const name = /^(Latin|Greek|Cyrillic|Other)$/.test(script) ? '' : ` ${script}`;
  return `Noto Sans${name} (fonts-noto-core on Debian and Ubuntu)`;
}
