// Problems and advice in the studio's own words. The library's hints name flags and keys; here each has a button.
// All is chosen by `code` and `option`, never by what a message says.
import type { Advice, AdviceCode, Problem, ProblemCode } from '../../index.ts';

export type RemedyName =
  | 'addMargin'
  | 'cutShort'
  | 'shrinkFurther'
  | 'correctRow'
  | 'leaveOut'
  | 'showList'
  | 'showItem'
  | 'matchColumns'
  | 'showReading'
  | 'noHeader'
  | 'choosePhotos'
  | 'choosePaper'
  | 'testOnPlainPaper'
  | 'useOwnLocale'
  | 'oneOfEach'
  | 'dropSetting'
  | 'tickAll'
  | 'noCorrection'
  | 'showAdvanced';

export interface Words {
  title: string;
  advice: string;
  /** Those that do not apply, as to a problem with no row, are not offered. */
  remedies: readonly RemedyName[];
}

const words = (title: string, advice: string, ...remedies: RemedyName[]): Words => ({ title, advice, remedies });
const IN_ROW = ['correctRow', 'leaveOut'] as const;
const READING = 'Check that the table shows your list as you know it.';

const PROBLEMS: Partial<Record<ProblemCode | `${ProblemCode} ${string}`, Words>> = {
  aborted: words('The studio has stopped', 'Start it again. Your work was kept.'),
  'ambiguous-field': words('Which column is meant?', 'Check the label, and choose the right column.', 'matchColumns'),
  'ambiguous-field address': words('Which address is meant?', 'Choose the one to print.', 'matchColumns'),
  'bad-barcode': words(
    'A barcode cannot be made',
    'Correct the value, or choose another kind of barcode.',
    ...IN_ROW,
    'showItem',
  ),
  'bad-data': words(
    'The list cannot be read',
    'Try other settings, or mend the file and open it again.',
    'showReading',
  ),
  'bad-data layout': words(
    'This is a design, not a list',
    'Put it in the studio’s folder, and it appears under Layout.',
  ),
  'bad-font': words('A font cannot be used', 'Choose another font, or upload it again.', 'showItem'),
  'bad-image': words('An image cannot be read', 'Save it as JPEG or PNG, and add it again.', ...IN_ROW, 'showItem'),
  'bad-layout': words('The design has a fault', 'Undo the last change, or mend it under Advanced.', 'showAdvanced'),
  'bad-layout template': words('No paper is chosen', 'Choose the paper that you will print on.', 'choosePaper'),
  'bad-option': words('A setting cannot be used', 'Check what you entered last.', 'dropSetting'),
  'bad-option fill': words(
    'This layout cannot fill a sheet with repeats',
    'Ask for a number of copies instead.',
    'dropSetting',
  ),
  'bad-option used': words('The used labels do not suit this sheet', 'Begin on a fresh sheet.', 'dropSetting'),
  'bad-option duplex': words('These labels have no backs', 'Print on one side.', 'dropSetting'),
  'bad-printer': words('The printer’s calibration is missing', 'Calibrate it again, or print without.', 'noCorrection'),
  'bad-queue': words('The printer cannot be found', 'Check it in the system’s settings, or choose another.'),
  'bad-template': words('The paper’s figures do not add up', 'Check them, or choose another paper.', 'choosePaper'),
  'bad-underlay': words('The page beneath the design cannot be used', 'Export it again as a PDF.', 'showAdvanced'),
  'bad-value': words('A value cannot be used', 'Correct it, or leave the row out.', ...IN_ROW),
  'bad-value copies': words(
    'A quantity cannot be used',
    'It must be a whole number, or 0 for none.',
    ...IN_ROW,
    'oneOfEach',
  ),
  'bad-value locale': words(
    'A number or date could be read in two ways',
    'Say where the list comes from.',
    'useOwnLocale',
    'correctRow',
  ),
  'check-digit-added': words(
    'A barcode is a digit short',
    'Its last digit was worked out. Check that no leading zero was lost.',
    'correctRow',
  ),
  'covered-barcode': words('Something hides a barcode', 'Move them apart.', 'showItem'),
  'disputed-template': words(
    'This paper’s figures are disputed',
    'Sources differ on where its labels lie. Print their outlines on plain paper, and hold that against a sheet.',
    'testOnPlainPaper',
  ),
  'file-error': words('A file cannot be used', 'Check that it is there, and try again.'),
  'file-error data': words('The list is no longer open', 'Open it again.'),
  limit: words('Something is too large', 'Make it smaller, or split it.', ...IN_ROW),
  'low-contrast': words(
    'Something is too faint to read',
    'Keep text clear of its ground, and barcodes dark on light.',
    'showItem',
  ),
  'low-resolution': words(
    'An image will look blurred',
    'Use a larger file, or make it smaller on the label.',
    'showItem',
  ),
  'missing-glyph': words(
    'No font has one of the letters',
    'Upload a font that has it, or change the text.',
    'showItem',
    ...IN_ROW,
  ),
  'missing-image': words(
    'An image is missing',
    'Choose the folder that holds it, or correct its name.',
    'choosePhotos',
    ...IN_ROW,
    'showItem',
  ),
  'missing-image fetch': words(
    'An image is on the web',
    'The studio downloads nothing unasked. Save the images in a folder, and choose that.',
    'choosePhotos',
    ...IN_ROW,
  ),
  'missing-value': words(
    'Something is missing from a row',
    'Fill it in, or check that the right columns are used.',
    ...IN_ROW,
    'matchColumns',
  ),
  'near-edge': words('Printing comes close to the edge', 'Many printers cannot reach there.', 'addMargin', 'showItem'),
  'no-records': words('There is nothing to print', 'Check that this is the right list.', 'showReading'),
  'no-records rows': words('No row is chosen', 'Tick some rows, or remove a filter.', 'tickAll'),
  'no-records copies': words('Every quantity is 0', 'Check the column of quantities.', 'oneOfEach'),
  'not-thermal': words(
    'This is no job for a thermal printer',
    'Choose a roll, and a design with no back.',
    'choosePaper',
  ),
  'outside-label': words(
    'Something runs off the label',
    'It will be cut off at the edge. Move it inward.',
    'addMargin',
    'showItem',
  ),
  'print-failed': words('The printer refused the job', 'Check it in the system’s settings, or print from the PDF.'),
  'small-barcode': words(
    'A barcode is too small to scan',
    'Make it larger, or choose a larger label.',
    'showItem',
    'choosePaper',
  ),
  'text-overflow': words(
    'Some text does not fit',
    'Shorten it, or give it more room.',
    'shrinkFurther',
    'cutShort',
    'correctRow',
    'showItem',
  ),
  'text-shrunk': words('Some text had to shrink a lot', 'Check that it can still be read.', 'correctRow', 'showItem'),
  'unknown-field': words(
    'The layout needs a column',
    'Choose which column holds it, or leave it blank.',
    'matchColumns',
  ),
  'unsure-data': words('Something in the list looks odd', READING, 'correctRow', 'showReading'),
  'unsure-data noHeader': words('Is the first row a heading?', 'It is not printed.', 'noHeader'),
  'unsure-data map': words(
    'Are the right columns printed?',
    'Look at the label, and change any that is wrong.',
    'matchColumns',
  ),
  'unsure-encoding': words('Accented letters may be wrong', READING, 'showReading'),
  'word-broken': words(
    'A word is split over two lines',
    'Give it more room, or shorten it.',
    'shrinkFurther',
    'correctRow',
    'showItem',
  ),
};

export function wordsFor({ code, option }: Pick<Problem, 'code' | 'option'>): Words {
  const other = words('Something needs attention', '', ...IN_ROW, 'showItem');
  return PROBLEMS[`${code} ${option}`] ?? PROBLEMS[code] ?? other;
}

/** What the page shows in a control of its own, such as the layout that was chosen, is not said again. */
const NOTES: Partial<Record<AdviceCode, string>> = {
  'address-chosen':
    'The list has several kinds of address. Shipping comes first, and billing last; you can choose under Layout.',
  'footer-assumed': "The list's last lines were taken for an export's footer, and are left out.",
  'orders-joined': 'The rows of one order share a label.',
  'no-crop-marks': 'This paper has no margin for crop marks, so there are none.',
  'title-assumed': "The list's first line stands alone, so it was taken for a title and is left out.",
  'two-sided': 'These labels have backs. Print on both sides, turning the paper as is set under Review.',
};

export const noteFor = ({ code }: Advice): string | undefined => NOTES[code];
