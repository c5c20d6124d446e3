// Where headers say nothing that we know, the values alone fill what an address lacks.
import { isFirmWord } from './bearers.ts';
import { type Claim, claimAs } from './claims.ts';
import type { Column } from './columns.ts';
import { CJK } from './languages.ts';
import type { Look } from './looks.ts';
import { NAME_PARTS, type Part } from './parts.ts';
import { isUnknown } from './vocabulary.ts';

export interface Guesses {
  claims: Claim[];
  /** Those that might as well be something else: a town looks like a name, and a postcode like any number. */
  unsure: Claim[];
}

export function guessMissing(columns: readonly Column[], known: readonly Claim[]): Guesses {
  const guesser = new Guesser(columns, known);
  guesser.guessStreet();
  const street = guesser.all.find(({ part }) => part === 'street' || part === 'whole');
  if (!street) return guesser.guesses;
  guesser.ruleOutStrangers(street);
  if (!guesser.has('whole')) {
    guesser.guessPostcode(street.column);
    guesser.guessStateAndCountry(street.column);
    guesser.guessCity(street.column);
  }
  guesser.guessName(street.column);
  guesser.guessOtherHalfOfName();
  return guesser.guesses;
}

/** Each guess takes its column from those that are free, so their order matters. */
class Guesser {
  readonly guesses: Guesses = { claims: [], unsure: [] };
  private free: Column[];

  constructor(
    private readonly columns: readonly Column[],
    private readonly known: readonly Claim[],
  ) {
    this.free = columns.filter((column) => isUnread(column) && !known.some((claim) => claim.column === column));
  }

  get all(): Claim[] {
    return [...this.known, ...this.guesses.claims];
  }

  has(...parts: Part[]): boolean {
    return this.all.some(({ part, kind }) => parts.includes(part) && kind !== 'foreign');
  }

  guessStreet(): void {
    if (this.has('street', 'whole')) return;
    const wholes = this.holding('whole').filter((column) => column.holds('street'));
    const hasPostcodes = this.has('zip', 'town') || this.holding('postcode').length + this.holding('town').length > 0;
    const streets = this.holding('street').filter((column) => !column.holds('unit', 'town'));
    if (wholes.length > 0) this.take(wholes[0], 'whole', wholes.length === 1);
    else if (hasPostcodes && streets.length > 0) this.take(streets[0], 'street', streets.length === 1);
    // In a language that we do not know, the words for streets are unknown too.
    else if (hasPostcodes && isInUnknownLanguage(this.columns) && this.holding('words').length > 1)
      this.take(this.holding('numbered')[0], 'street', false);
  }

  ruleOutStrangers(street: Claim): void {
    // What an order's first item is called is no town.
    const inSameObject = this.free.filter((column) => listItemOf(column) === listItemOf(street.column));
    // A word that names the owner of other parts, as in "Depot PLZ", says that this column is theirs too.
    const strangers = this.known.flatMap(({ owner }) => owner).filter((word) => !street.owner.includes(word));
    const isTheirs = (word: string): boolean => strangers.filter((other) => other === word).length > 1;
    this.free = inSameObject.filter((column) => !column.words.some(({ text }) => isTheirs(text)));
  }

  guessPostcode(street: Column): void {
    if (!this.has('zip', 'town', 'city', 'locality')) this.take(this.holding('town')[0], 'town', true);
    if (this.has('zip', 'town')) return;
    const distance = (column: Column): number => Math.abs(this.stepsFrom(street, column));
    const [zip] = this.holding('postcode')
      .filter((column) => !column.holds('digits') || this.stepsFrom(street, column) > 0 || !this.has('city'))
      .sort((a, b) => distance(a) - distance(b));
    if (!zip) return;
    const isAnyNumber = zip.holds('digits');
    if (!isAnyNumber || distance(zip) <= 4) this.take(zip, 'zip', !isAnyNumber);
  }

  guessStateAndCountry(street: Column): void {
    if (this.guesses.claims.length === 0 && this.hasCity()) return;
    const after = (look: Look): Column[] => this.holding(look).filter((column) => this.stepsFrom(street, column) > 0);
    if (!this.has('state', 'region', 'town')) this.take(after('state')[0], 'state', true);
    if (this.has('country')) return;
    const country = after('country').find((column) => !column.holds('state'));
    this.take(country, 'country', true);
  }

  guessCity(street: Column): void {
    // A Japanese address has its town in the same cell as its street.
    if (this.hasCity() || CJK.test(street.values.join(''))) return;
    const towns = this.holding('words').filter((column) => !column.holds('status'));
    const afterStreet = towns.find((column) => this.stepsFrom(street, column) > 0);
    this.take(afterStreet ?? (towns.length > 1 ? towns.at(-1) : undefined), 'city', false);
  }

  guessName(street: Column): void {
    if (this.known.some(({ part, role }) => NAME_PARTS.has(part) && part !== 'title' && role !== 'bystander')) return;
    const firm = onlyOf(this.free.filter((column) => column.namesFirms && !column.isConstant));
    const person = onlyOf(this.free.filter((column) => column.namesPeople));
    if (firm) {
      // Beside another column of names, only a header such as "Brewery" settles which is written to.
      const hasRival = this.columns.some((column) => column !== firm && column.namesFirms);
      this.take(firm, 'company', !hasRival || firm.words.some(({ text }) => isFirmWord(text)));
    } else if (person && differsInEachRow(person)) this.take(person, 'name', true);
    else this.guessNameByPlace(street);
  }

  guessOtherHalfOfName(): void {
    const half = this.known.find(({ part }) => part === 'first' || part === 'last')?.column;
    const isComplete = this.has('name', 'envelope') || (this.has('first') && this.has('last'));
    if (!half || isComplete || half.holds('fullName')) return;
    const beside = this.holding('words').find((column) => Math.abs(this.stepsFrom(half, column)) === 1);
    this.take(beside, this.has('first') ? 'last' : 'first', false);
  }

  /** Only the order of the columns can tell a name from a town: the name stands before the street. */
  private guessNameByPlace(street: Column): void {
    const before = this.holding('words').filter(
      (column) => this.stepsFrom(street, column) < 0 && !column.holds('status', 'honorific'),
    );
    const whole = before.find((column) => column.holds('fullName')) ?? onlyOf(before);
    if (whole || before.length === 0) this.take(whole ?? this.holding('fullName')[0], 'name', false);
    else {
      this.take(before[0], 'first', false);
      this.take(before[1], 'last', false);
    }
  }

  private hasCity(): boolean {
    return this.has('city', 'town', 'locality', 'municipality');
  }

  private holding(look: Look): Column[] {
    return this.free.filter((column) => column.holds(look));
  }

  /** Negative for a column to the left. */
  private stepsFrom(start: Column, column: Column): number {
    return this.columns.indexOf(column) - this.columns.indexOf(start);
  }

  private take(column: Column | undefined, part: Part, isSure: boolean): void {
    if (!column) return;
    const claim: Claim = { ...claimAs(column, part), kind: 'plain', owner: [], isVague: false, numbers: [], line: 0 };
    this.free = this.free.filter((other) => other !== column);
    this.guesses.claims.push(claim);
    if (!isSure) this.guesses.unsure.push(claim);
  }
}

function isUnread(column: Column): boolean {
  if (column.isBlank || column.says('foreign', 'phone', 'order', 'item', 'code', 'total')) return false;
  return (
    column.words.some(isUnknown) || column.words.every(({ meanings }) => meanings.every((one) => one === 'filler'))
  );
}

function isInUnknownLanguage(columns: readonly Column[]): boolean {
  return columns.every(({ words }) => words.some(isUnknown));
}

/** The start of a JSON path that leads into a list. */
function listItemOf({ name }: Column): string | undefined {
  return /^.+\.\d+\./.exec(name)?.[0];
}

function differsInEachRow({ values }: Column): boolean {
  return values.length > 1 && new Set(values).size === values.length;
}

function onlyOf(columns: readonly Column[]): Column | undefined {
  return columns.length === 1 ? columns[0] : undefined;
}
