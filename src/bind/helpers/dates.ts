// Helpers that move dates and write them.
import { LabelpressError } from '../../core/problems.ts';
import { Shown, toText, type Value } from '../../core/record.ts';
import { isTrue } from '../blocks.ts';
import { DateReader, failOnTime, type Moment } from '../dates.ts';
import { addDays, addMonths } from './calendar.ts';
import { DateFormats } from './date-formats.ts';
import { isToken, piecesOf } from './date-patterns.ts';
import { type Helpers, type Options, unlessBlank, wholeNumber } from './helper.ts';
import { TimeZones } from './time-zones.ts';

const MOST_YEARS = 100;

export function dateHelpers(locale: string | undefined): Helpers {
  const reader = new DateReader(locale);
  const formats = new DateFormats(locale);
  const zones = new TimeZones();

  const momentOf = (value: Value, options: Options): Moment =>
    reader.moment(value, toText(options.get('input')) || undefined);

  const localDate = (value: Value, options: Options, format: string): Date => {
    const { date, instant, hasBadTime } = momentOf(value, options);
    if (hasBadTime && showsTime(format)) failOnTime(value);
    const zone = toText(options.get('zone')).trim();
    if (!zone) return date;
    const clock = zones.clockOf(zone);
    if (instant === undefined) return date;
    return hasBadTime ? failOnTime(value) : clock(instant);
  };

  const movedDate = (value: Value, days: Value | undefined, options: Options, format = 'iso'): Date => {
    const years = countOf(options.get('years'), 'a number of years', MOST_YEARS);
    const months = 12 * years + countOf(options.get('months'), 'a number of months', 12 * MOST_YEARS);
    const date = localDate(value, options, format);
    return addDays(months === 0 ? date : addMonths(date, months), countOf(days, 'a number of days', 365 * MOST_YEARS));
  };

  const isReadable = (value: Value, options: Options): boolean => {
    try {
      momentOf(value, options);
      return true;
    } catch (caught) {
      if (caught instanceof LabelpressError) return false;
      throw caught;
    }
  };

  return {
    date: unlessBlank(
      'DATE [FORMAT] [days=N] [months=N] [years=N] [zone=ZONE] [input=ORDER] [lenient=BOOLEAN]',
      (value, [format], options) => {
        const isMoved = ['days', 'months', 'years'].some((unit) => options.has(unit));
        if (isTrue(options.get('lenient') ?? false) && !isMoved && !isReadable(value, options)) return toText(value);
        const pattern = toText(format) || 'medium';
        return formats.write(movedDate(value, options.get('days'), options, pattern), pattern);
      },
    ),
    addDays: unlessBlank('DATE DAYS [months=N] [years=N] [zone=ZONE] [input=ORDER]', (value, [days], options) => {
      const date = movedDate(value, days, options);
      return new Shown(formats.write(date, 'iso'), date.getTime(), 'date');
    }),
  };
}

function showsTime(format: string): boolean {
  return (
    !/^(short|medium|long|full|iso)$/.test(format) && piecesOf(format).some((piece) => isToken(piece, /^[HhmsAa]/))
  );
}

function countOf(value: Value | undefined, what: string, most: number): number {
  return value === undefined ? 0 : wholeNumber(value, what, most, -most);
}
