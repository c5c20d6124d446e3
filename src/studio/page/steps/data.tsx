import type { VNode } from 'preact';
import { counted } from '../../../core/wording.ts';
import type { Dataset, Reading } from '../../protocol.ts';
import { ask } from '../api.ts';
import { asOptions, Button, Check, FileButton, Select, TextBox } from '../controls.tsx';
import type { Session } from '../session.ts';

const SEPARATORS: Record<string, string> = { ',': 'commas', ';': 'semicolons', '\t': 'tabs', '|': 'bars' };
const DELIMITERS = [
  ['', 'Detect'],
  [',', 'Comma'],
  [';', 'Semicolon'],
  ['tab', 'Tab'],
  ['|', 'Bar'],
  ['none', 'None'],
] as const;
const ENCODINGS = [
  'utf-8',
  'utf-16le',
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'macintosh',
  'shift_jis',
  'gb18030',
];

export function Welcome({ session: { upload, takeData, opened } }: { session: Session }): VNode {
  const trySample = (): void => void takeData(ask('data/sample', { body: { layout: opened.name ?? 'address' } }));
  return (
    <div class="stage">
      <div class="empty drop">
        <h2>Drop your list here</h2>
        <p>An Excel workbook, a CSV file or JSON. It stays on this computer.</p>
        <div class="row">
          <FileButton kind="primary" onFile={upload}>
            Choose a file
          </FileButton>
          {!opened.file && <Button onClick={trySample}>Try a sample</Button>}
        </div>
      </div>
    </div>
  );
}

export function DataStep({ session: { data, upload, takeData } }: { session: Session }): VNode {
  if (!data)
    return <p class="quiet">Start with a list. Each of its rows becomes a label, and you see here how it was read.</p>;
  const { info, reading, columns, firstRows, count } = data;
  const read = (change: Reading): void =>
    void takeData(ask('data/reading', { body: { data: data.id, reading: { ...reading, ...change } } }));
  const isJson = info.format.startsWith('json');
  return (
    <>
      <div>
        <h2>{data.name.replace(/^.*[\\/]/, '')}</h2>
        <p class="quiet">{count ? describe(data) : 'No records were read from it.'}</p>
      </div>
      {count > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
        <section class="table" aria-label="First rows" tabIndex={0}>
          <table>
            <thead>
              <tr>
                {columns.map((column) => (
                  <th key={column}>{column}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {[...firstRows.entries()].map(([number, row]) => (
                <tr key={number}>
                  {row.map((value, at) => (
                    <td key={columns[at]}>{value}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </section>
      )}
      {(info.sheets?.length ?? 0) > 1 && (
        <Select
          label="Sheet"
          value={info.sheet}
          options={asOptions(info.sheets ?? [])}
          onChange={(sheet) => read({ sheet })}
        />
      )}
      <FileButton onFile={upload}>Choose another file</FileButton>
      <details open={data.problems.length > 0 || !count || Object.values(reading).some(Boolean)}>
        <summary>Does it look wrong?</summary>
        {info.format !== 'xlsx' && (
          <Select
            label="Encoding"
            value={reading.encoding}
            options={[['', 'Detect'], ...asOptions(ENCODINGS)]}
            onChange={(encoding) => read({ encoding })}
          />
        )}
        {info.format !== 'xlsx' && !isJson && (
          <Select
            label="Separator"
            value={reading.delimiter}
            options={DELIMITERS}
            onChange={(delimiter) => read({ delimiter })}
          />
        )}
        {isJson ? (
          <TextBox
            label="Path to the records"
            value={reading.select}
            placeholder="$.orders[*]"
            onChange={(select) => read({ select })}
          />
        ) : (
          <>
            <TextBox
              label="Line of the column names"
              value={reading.headerRow?.toString()}
              placeholder="Detect"
              onChange={(line) => read({ headerRow: Number(line) || undefined, noHeader: undefined })}
            />
            <Check
              label="There are no column names"
              value={reading.noHeader}
              onChange={(noHeader) => read({ noHeader, headerRow: undefined })}
            />
          </>
        )}
      </details>
    </>
  );
}

function describe({ count, info: { format, encoding, delimiter, headerLine, select } }: Dataset): string {
  const facts = [
    format.toUpperCase(),
    encoding?.toUpperCase(),
    delimiter && `separated by ${SEPARATORS[delimiter] ?? delimiter}`,
    headerLine && `column names on line ${headerLine}`,
    select && `found at ${select}`,
  ];
  return `${counted(count, 'record')}: ${facts.filter(Boolean).join(', ')}`;
}
