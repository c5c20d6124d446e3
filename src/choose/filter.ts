// --rows and --where.
import { isTrue } from '../bind/blocks.ts';
import { Comparison } from '../bind/comparison.ts';
import { fail, type Problem, warning } from '../core/problems.ts';
import { inRanges, type Ranges } from '../core/ranges.ts';
import { type Batches, type DataRecord, isBlank, toText, type Value } from '../core/record.ts';
import { quote } from '../core/wording.ts';
import type { Chooser } from './chooser.ts';

const CONDITION = /^([^=!<>~]*)(==?|!=|<>|<=?|>=?|~)(.*)$/s;

export function filter(
  records: Batches<DataRecord>,
  rows: Ranges | undefined,
  where: readonly string[],
  chooser: Chooser,
): Batches<DataRecord> {
  const tests = where.map((condition) => testFor(condition, chooser));
  if (rows) tests.unshift(({ number }) => inRanges(rows, number));
  return tests.length === 0 ? records : passing(records, (record) => tests.every((test) => test(record)));
}

async function* passing(records: Batches<DataRecord>, test: (record: DataRecord) => boolean): Batches<DataRecord> {
  for await (const batch of records) yield batch.filter(test);
}

function testFor(condition: string, chooser: Chooser): (record: DataRecord) => boolean | undefined {
  const [, field = '', operator, written = ''] =
    (condition.includes('{{') ? undefined : CONDITION.exec(condition)) ?? [];
  if (!operator) return chooser.reader('--where', condition, isTrue);
  if (!field.trim() || /^[=<>]/.test(written)) {
    fail(
      'bad-option',
      `--where ${quote(condition)} cannot be read`,
      'write a field, one of = != < <= > >= ~, and a value: state=VT',
    );
  }
  const wanted = written.trim().replace(/^(["'])(.*)\1$/s, '$2');
  const comparison = new Comparison(chooser.binder.conventions);
  return chooser.reader('--where', field, (value: Value, problems: Problem[]): boolean => {
    if (operator === '~') return toText(value).toLowerCase().includes(wanted.toLowerCase());
    if (!/^[<>]=?$/.test(operator)) return comparison.isEqual(value, wanted) === operator.startsWith('=');
    const order = comparison.compare(value, wanted);
    if (Number.isNaN(order) && !isBlank(value)) {
      const message = `${quote(toText(value))} cannot be compared with ${quote(wanted)}, so its record is left out`;
      problems.push(warning('unsure-data', message, 'correct it, or leave it blank'));
    }
    return order === 0 ? operator.endsWith('=') : operator.startsWith('<') ? order < 0 : order > 0;
  });
}
