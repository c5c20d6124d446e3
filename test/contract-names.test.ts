// The names that programs and saved files spell out. Add to these lists; never change or remove an entry.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { HelperLibrary } from '../src/bind/helper-library.ts';
import { check, findFonts, findLayouts } from '../src/index.ts';
import { inProject } from './support/files.ts';

const words = (text) => text.trim().split(/\s+/);
const read = (name) => readFileSync(inProject(name), 'utf8');
const lost = (pinned, found) => words(pinned).filter((name) => !found.includes(name));

/** Each key of a JSON Schema, and as `key=word` each word that it takes. */
const namesIn = (schema, key) =>
  Object.entries(Object(schema) === schema ? schema : {}).flatMap(([keyword, value]) => {
    if (keyword === 'enum') return value.map((word) => `${key}=${word}`);
    if (keyword !== 'properties') return namesIn(value, key);
    return Object.entries(value).flatMap(([name, inner]) => [name, ...namesIn(inner, name)]);
  });

test('the keys of a template', () => {
  const pinned = `
    $schema bottom columns description gapX gapY grid height hole label left minLength page pitchX pitchY radius
    right rows shape shape=disc shape=oval shape=rectangle shape=round top unprintable version width`;
  expect(lost(pinned, namesIn(JSON.parse(read('dist/template.schema.json'))))).toEqual([]);
});

test('the keys of a layout', () => {
  const pinned = `
    $schema address address=billing address=business address=home address=mailing address=shipping aliases align
    align=center align=end align=justify align=left align=right align=start arc arc=bottom arc=top at autoRows
    back background barcode bleed bold boldItalic bookmark border bottom caption cells colSpan color column
    columns dash dash=dashed dash=dotted default description each ecc ecc=H ecc=L ecc=M ecc=Q fields fit
    fit=contain fit=cover fit=fill flow font fonts gap groupBy height holds holds=barcode holds=company
    holds=currency holds=date holds=email holds=event holds=expiry holds=item holds=job holds=order holds=person
    holds=phone holds=photo holds=price holds=quantity holds=serial holds=service holds=sku holds=tracking
    holds=url holds=variant hyphens if image italic keepLast language left letterSpacing lineHeight markup
    maxLines maxSize minSize on on=first on=last on=rest opacity options overflow overflow=clip overflow=ellipsis
    overflow=error padding pages partials pattern radius regular repeat required right rotate row rowSpan rows
    shape shape=ellipse shape=line shape=rectangle sides sides=bottom sides=left sides=right sides=top size
    standard strike sweep template text title top underlay underline unique valign valign=bottom valign=middle
    valign=top value version width wordSpacing wrap`;
  expect(lost(pinned, namesIn(JSON.parse(read('dist/layout.schema.json'))))).toEqual([]);
});

test("the library's options", async () => {
  const pinned = `
    address assets backOffset breakOn collate confine copies count cropMarks darkness data delimiter dpi duplex
    encoding fetch fill font from groupBy headerRow helpers homeCountry households keepGoing label layout
    layoutFolder locale map mirror mono noHeader offset onProgress order outlines output pages printer printerDpi
    rows scale select set sheet signal sort speed split start strict template to underlay used where withBleed`;
  // An unknown option is refused even when it has no value.
  const options = Object.fromEntries(words(pinned).map((name) => [name, undefined]));
  expect((await check({ ...options, count: 1 })).problems).toEqual([]);
});

test('the exported types', () => {
  const pinned = `
    Advice AdviceCode Box CalibrateOptions Calibration Cell CustomHelper DataFormat DataInfo DataSource
    DeepReadonly FieldUse FindTemplatesOptions FontInfo FontStyle ImportTemplateOptions ImportedTemplate
    JobOptions Layout LayoutInfo NumberList PlainValue Preview PreviewOptions PrintOptions PrintQueue Printed
    PrinterProfile Printers Problem ProblemCode Progress ReadRecordsOptions Records RenderBytesOptions
    RenderOptions RenderedBytes Report Size Template TemplateInfo TemplateStatus`;
  const lists = read('dist/types/index.d.ts').match(/\{[^}]*\}/g);
  expect(lost(pinned, lists.join().match(/\w+/g))).toEqual([]);
});

test('the codes of problems and of advice', () => {
  const codesOf = (type) => new RegExp(`type ${type} =([^;]*)`).exec(read('src/core/problems.ts'))[1].match(/[a-z-]+/g);
  const problems = `
    aborted ambiguous-field bad-barcode bad-data bad-font bad-image bad-layout bad-option bad-printer bad-queue
    bad-template bad-underlay bad-value check-digit-added covered-barcode disputed-template file-error internal
    limit low-contrast low-resolution missing-glyph missing-image missing-value near-edge no-records not-thermal
    outside-label print-failed small-barcode text-overflow text-shrunk unknown-field unsure-data unsure-encoding
    word-broken`;
  const advice = `
    address-chosen dpi-assumed header-assumed households-joined layout-chosen names-changed no-bleed no-crop-marks
    nobody-left-out numbers-restart one-sided orders-joined rows-grouped sheet-chosen template-chosen two-sided
    unprinted-columns unused-field whole-sheets wide-label footer-assumed title-assumed`;
  expect([lost(problems, codesOf('ProblemCode')), lost(advice, codesOf('AdviceCode'))]).toEqual([[], []]);
});

test('the helpers', () => {
  const pinned = `
    add addDays and contains currency date default divide eq filled gs1Link gt gte if join lookup lower lt lte mod
    multiply ne not number or pad replace round split substring subtract sum sumProduct title trim truncate upper
    urlencode vcard wifi`;
  expect(lost(pinned, new HelperLibrary({}).names)).toEqual([]);
});

test('the built-in layouts and fonts', async () => {
  const layouts = `
    address address-a4 asset-tag badge business-card candle certificate directory envelope file-folder ingredients
    invoice jar lab-tube letter packing-slip place-card price-tag receipt return-address sale-tag shipping ticket`;
  const fonts = 'sans serif mono script slab condensed elegant rounded handwriting';
  const nameOf = ({ name }) => name;
  expect(lost(layouts, findLayouts().map(nameOf))).toEqual([]);
  expect(lost(fonts, (await findFonts()).map(nameOf))).toEqual([]);
});
