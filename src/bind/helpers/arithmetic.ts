// Helpers that calculate with numbers, and that write them for a locale.
import { fail } from '../../core/problems.ts';
import { Fields, isBlank, isList, toText, type Value } from '../../core/record.ts';
import { listOf, quote, suggest } from '../../core/wording.ts';
import { isTrue } from '../blocks.ts';
import { childOf } from '../children.ts';
import { amountOf, commonSign, currencyFor, firstSign, localityOf } from '../currencies.ts';
import { Decimal } from '../decimal.ts';
import { type Conventions, needDecimal } from '../numbers.ts';
import { type Helper, type Helpers, helper, unlessBlank, wholeNumber } from './helper.ts';
import { NumberFormats } from './number-formats.ts';

const QUOTES_HINT = 'put its name in quotes: {{sum items "qty"}}';

export function numberHelpers(conventions: Conventions): Helpers {
  const read = (value: Value): Decimal => needDecimal(value, conventions);
  const formats = new NumberFormats(conventions.locale);
  const locality = localityOf(formats.locale);

  const arithmetic = (combine: (a: Decimal, b: Decimal) => Decimal, signFor = firstSign): Helper =>
    helper('NUMBER NUMBER…', (values) => {
      if (values.some(isBlank)) return '';
      return amountOf(values.map(read).reduce(combine), signFor(values));
    });

  /** Adds up the product of each row. A row with a blank counts for nothing, as its own `multiply` is blank. */
  const total = (rows: readonly (readonly Value[])[]): Value => {
    const filled = rows.filter((row) => !row.some(isBlank));
    let sum = Decimal.ZERO;
    for (const row of filled) sum = sum.plus(row.map(read).reduce((a, b) => a.times(b)));
    return amountOf(sum, commonSign(filled.flat()));
  };

  const addUp = ([list = null, ...fields]: readonly Value[], isTyped: boolean): Value => {
    const factorsOf = (item: Value): Value[] =>
      fields.length === 0 ? [item] : fields.map((field) => fieldOf(item, field, isTyped));
    return total(itemsOf(list).map(factorsOf));
  };

  const adding = (usage: string): Helper => ({
    ...helper(usage, (values) => addUp(values, false)),
    runTyped: (values) => addUp(values, true),
  });

  return {
    number: unlessBlank('NUMBER [PLACES] [grouping=BOOLEAN]', (value, [places], options) =>
      formats.number(read(value), placesOf(places), isTrue(options.get('grouping') ?? true)),
    ),
    currency: unlessBlank('NUMBER [CODE] [places=N] [maxPlaces=N]', (value, [code], options) =>
      formats.money(
        read(value),
        placesOf(options.get('places')),
        currencyFor(value, toText(code), locality),
        placesOf(options.get('maxPlaces')),
      ),
    ),
    add: arithmetic((a, b) => a.plus(b), commonSign),
    subtract: arithmetic((a, b) => a.minus(b), commonSign),
    multiply: arithmetic((a, b) => a.times(b)),
    divide: arithmetic((a, b) => a.over(divisor(b))),
    mod: arithmetic((a, b) => a.remainder(divisor(b))),
    round: unlessBlank('NUMBER [PLACES] [currency=CODE]', (value, [places], options) => {
      const code = options.get('currency');
      const usual = code === undefined ? 0 : formats.placesIn(currencyFor(value, toText(code), locality));
      return amountOf(read(value).rounded(placesOf(places) ?? usual), firstSign([value]));
    }),
    sum: adding('LIST [FIELD]'),
    sumProduct: adding('LIST FIELD FIELD…'),
  };
}

function placesOf(value: Value | undefined): number | undefined {
  return value === undefined ? undefined : wholeNumber(value, 'a number of decimal places', 20);
}

function divisor(number: Decimal): Decimal {
  return number.isZero ? fail('bad-value', 'a number is divided by zero', 'test it first with {{#if}}') : number;
}

function itemsOf(list: Value): Value[] {
  return (isList(list) ? list : [list]).filter((item) => !isBlank(item));
}

/** `isTyped` is false where the field's name came from the data, most likely for want of its quotes. */
function fieldOf(item: Value, field: Value, isTyped: boolean): Value {
  const name = toText(field);
  const value = childOf(item, name);
  if (value !== undefined) return value;
  const [outer = '', ...inner] = name.split('.');
  const holder = inner.length > 0 ? childOf(item, outer) : undefined;
  if (holder !== undefined) return isBlank(holder) ? null : fieldOf(holder, inner.join('.'), isTyped);
  if (name === '') fail('bad-value', 'the field to add up is not named', QUOTES_HINT);
  const names = item instanceof Fields ? item.columns.names : [];
  const hint = suggest(name, names, names.length > 0 ? `its fields are ${listOf(names)}` : 'check the name');
  return fail('bad-value', `an item has no ${quote(name)} to add up`, isTyped ? hint : QUOTES_HINT);
}
