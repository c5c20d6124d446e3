/** A command line that a POSIX shell reads back as these very words. */
export function commandLine(words: readonly string[]): string {
  return words
    .map((word) => (/^[\p{L}\p{N}_@%+=:,./-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`))
    .join(' ');
}

/** A path that cannot be taken for a flag. */
export function asPath(path: string): string {
  return path.startsWith('-') ? `./${path}` : path;
}
