// Each case is one kind of header or value. `;` parts the columns, and ` | ` the lines of a label.
import { describe, expect, test } from 'vitest';
import { labelsOf } from './support/labels.ts';

async function expectRight(header, row, label) {
  const data = typeof header === 'string' ? `${header}\n${row}\n` : [header];
  const { labels, problems } = await labelsOf(data, typeof header === 'string' ? { delimiter: ';', headerRow: 1 } : {});
  expect(labels).toEqual([label ?? row]);
  expect(problems).toEqual([]);
}

const ELM = '12 Elm St;Salem;MA;01970';
const AT_ELM = '12 Elm St | Salem, MA 01970';

describe('names', () => {
  test.each([
    ['Member Name', 'Ann Lee', 'Ann Lee'],
    ['Salutation;First Name;Last Name', 'Dear Ann;Ann;Lee', 'Ann Lee'],
    ['Salutation;First Name;Last Name', 'Mr. & Mrs.;Joe;Lee', 'Mr. & Mrs. Joe Lee'],
    ['Name;Company', 'Ray Tools;Ray Tools', 'Ray Tools'],
    ['Name;Surname', 'Martina;Martin', 'Martina Martin'],
    ['Given;Family', 'Ann;Lee', 'Ann Lee'],
    ['Who (given);Family', 'Ann;Lee', 'Ann Lee'],
    ['Name;First Name;Last Name', 'Dr Ada Quill;Ada;Quill', 'Dr Ada Quill'],
    ['Name;First Name;Last Name', 'Quill, Ada;Ada;Quill', 'Ada Quill'],
    ['*ContactName;FirstName;LastName', 'Ray Tools;Bob;Ray', 'Bob Ray | Ray Tools'],
    ['Customer;Contact', 'Ray Tools;Bob Ray', 'Bob Ray | Ray Tools'],
    ['Name (Prefix);Name (First);Name (Last)', 'Dr.;Ann;Lee', 'Dr. Ann Lee'],
    ['FNAME;MI;LNAME;SUFFIX', 'Ann;B;Lee;Jr.', 'Ann B Lee Jr.'],
    ['First and last name', 'Ann Lee', 'Ann Lee'],
    ['First Name;Last Name;Spouse First Name', 'Ann;Lee;Joe', 'Ann and Joe Lee'],
    ['First Name 1;Last Name 1;First Name 2;Last Name 2', 'Ann;Lee;Bob;Ray', 'Ann Lee and Bob Ray'],
    ['Student Name;School;Teacher Name', 'Ann Lee;Elm High;Bob Ray', 'Ann Lee'],
    ['School Name;Principal', 'Elm High;Bob Ray', 'Bob Ray | Elm High'],
    ['Winery Name;Username', 'Elm Cellars;elm1', 'Elm Cellars'],
    ['Event Name;Attendee First Name;Attendee Last Name', 'Spring Fair;Ann;Lee', 'Ann Lee'],
    ['Preferred First Name;Legal Last Name', 'Ann;Lee', 'Ann Lee'],
    ['Name;Company;Middle Name', 'Ann Lee;NULL;N/A', 'Ann Lee'],
    ['Name;c/o', 'Ann Lee;Bob Ray', 'Ann Lee | c/o Bob Ray'],
    ['Name;XQ', 'Elm Society;% Bob Ray', 'Elm Society | c/o Bob Ray'],
    ['Name', 'Lee, Ann', 'Ann Lee'],
    ['Name;Suffix', 'Lee, Joe;Jr.', 'Joe Lee Jr.'],
    ['Title;Name', 'Dr;Lee, Dr Ann', 'Dr Ann Lee'],
    ['Name', 'Ray Tools, Inc.', 'Ray Tools, Inc.'],
    ['Consignee Name;Contact Name', 'Ray Tools Ltd;Bob Ray', 'Bob Ray | Ray Tools Ltd'],
    ['Title;Line No', 'Elm Museum;4', 'Elm Museum'],
    ['Name;Shipping Company', 'Ann Lee;UPS Ground', 'Ann Lee'],
    ['Name;Plus One', 'Ann Lee;Bob Ray', 'Ann Lee and Bob Ray'],
    ['Last;First;Spouse', 'Lee;Ann;Joe', 'Ann and Joe Lee'],
    ['Name;Last Contact;First Source', 'Ann Lee;Phone Call;Web', 'Ann Lee'],
    ['Business Name Line 1;Business Name Line 2', 'Ray Tools;Sales', 'Ray Tools | Sales'],
    ['Local authority (name);Establishment name', 'Essex County;Elm School', 'Elm School'],
    ['Company;Area of contact', 'Ray Tools;HR', 'Ray Tools'],
    ['Winery Name;Contact', 'Elm Cellars;Bob Ray', 'Bob Ray | Elm Cellars'],
    ['First Name;Last Name;Preferred Name;Invitation', 'Ann;Lee;Annie Lee;Posted', 'Ann Lee'],
    ["Prénom;Nom;Nom d'usage", 'Ann;Lee;', 'Ann Lee'],
    ['Name;Unit;House;Additional information', 'Ann Lee;Cardiology;Tudor;Ring twice', 'Ann Lee'],
    ['Name;Business', 'Bob Ray;Ray Tools', 'Bob Ray | Ray Tools'],
    ['Name;Attention', 'Ray Tools;Bob Ray', 'Bob Ray | Ray Tools'],
  ])('%s: %s', (header, row, name) =>
    expectRight(`${header};Address;City;State;Zip`, `${row};${ELM}`, `${name} | ${AT_ELM}`),
  );
});

describe('places', () => {
  test.each([
    ['ADDR1;CTY;ST;ZIPCD', ELM, AT_ELM],
    ['Address (Street Address);Address (City);Address (State / Province);Address (ZIP / Postal Code)', ELM, AT_ELM],
    ['address1_line1;address1_city;address1_stateorprovince;address1_postalcode', ELM, AT_ELM],
    ['POAddressLine1;POCity;PORegion;POPostalCode', ELM, AT_ELM],
    ['1. Your street address;2. Your city;3. State;4. Zip code', ELM, AT_ELM],
    ['Address;City;State;Zip', '12 Elm St ::: 9 Oak Ave;Salem ::: Austin;MA ::: TX;01970 ::: 78701', AT_ELM],
    ['Address;City, State Zip', '12 Elm St;Salem, MA 01970', AT_ELM],
    ['Address 1;Address 2;Address 3', '12 Elm St;Salem, MA 01970;', AT_ELM],
    ['Street Number;Street Name;Street Type;City;State;Zip', '12;Elm;St;Salem;MA;01970', AT_ELM],
    ['Address;City;State;Zip;County;District;Email Address;IP Address', `${ELM};Essex;6;a@b.example;192.0.2.1`, AT_ELM],
    ['Address;City;State;Zip;Employer Address;Employer City', `${ELM};1 Mill Rd;Reno`, AT_ELM],
    ['Address;City;State;Zip;Zip+4', `${ELM};123`, `${AT_ELM}-0123`],
    ['Address;City;State;Zip;Apt', `${ELM};4`, '12 Elm St | Apt 4 | Salem, MA 01970'],
    ['Address;City;State;Zip;Apt/Suite/Other', `${ELM};4`, '12 Elm St | #4 | Salem, MA 01970'],
    ['Address;City;State;Zip;PO Box', ';Bend;OR;97701;77', 'PO Box 77 | Bend, OR 97701'],
    ['Postal Address;City;State;Zip;Meters Address;City Meter;Zip Meter', `${ELM};1 Mill Rd;Reno;89501`, AT_ELM],
    [
      'Bill to 1;Bill to 2;Bill to 3;Ship to 1;Ship to 2;Ship to 3',
      'Ann Lee;1 Mill Rd;Reno, NV 89501;Ann Lee;12 Elm St;Salem, MA 01970',
      AT_ELM,
    ],
    ['Where should we send your card?', '12 Elm St, Salem, MA 01970', AT_ELM],
    ['Address;City;State;Zip;Country (if not US)', `${ELM};US`, `${AT_ELM} | United States`],
    [
      'Billing Address;Billing City;Billing State;Billing Zip;Service Address;Service City',
      `${ELM};1 Mill Rd;Reno`,
      AT_ELM,
    ],
    ['MSTREET1;MCITY;MSTATE;MZIP', ELM, AT_ELM],
    [
      'HOUSE_NUM;HOUSE_NUM_SUFFIX;PRE_DIR;STREET_NAME;STREET_TYPE;POST_DIR;UNIT_TYPE;UNIT_NUM;CITY;STATE;ZIP',
      '12;1/2;N;Elm;St;SW;Apt;4;Salem;MA;019701234',
      '12 1/2 N Elm St SW | Apt 4 | Salem, MA 01970-1234',
    ],
    ['Street;House Number;City;Zip', 'Brink;5;Praha;11000.0', 'Brink 5 | 11000 Praha'],
    ['BADDR1;BADDR2;SADDR1;SADDR2', '1 Mill Rd;Reno, NV 89501;12 Elm St;Salem, MA 01970', AT_ELM],
    ['Billing Address;Billing City;Billing State;Billing Code', ELM, AT_ELM],
    ['Property Address;Mailing Address;Mailing City;Mailing State;Mailing Zip', `1 Mill Rd;${ELM}`, AT_ELM],
    ['Address;City;Ship State;Zip;Shipping Country', `${ELM};US`, `${AT_ELM} | United States`],
    ['Address;City;Province;Zip;State', `${ELM};paid`, AT_ELM],
    [
      'Address;City;State;Zip;Shipping Address;Shipping City;Shipping State;Shipping Zip',
      `1 Mill Rd;Reno;NV;89501;${ELM}`,
      AT_ELM,
    ],
    ['Billing Street;Billing City;Billing State;Billing Zip;Ship Street;Ship City;Ship Zip', `${ELM};;;`, AT_ELM],
    [
      'House name/number;Street;Town;Postcode',
      'Rose Cottage;Mill Lane;Ely;cb7 4aa',
      'Rose Cottage | Mill Lane | Ely | CB7 4AA',
    ],
    ['Address 1;Address 2;Address 3;Postcode', 'Flat 2;7 Bay Rd;Hove;BN3 1AA', 'Flat 2 | 7 Bay Rd | Hove | BN3 1AA'],
    ['Street;City;Postal Code', 'Hauptstr. 7;München;80331', 'Hauptstr. 7 | 80331 München'],
    ['Street;City;Postal Code', '3 rue Haute;Paris;75011', '3 rue Haute | 75011 Paris'],
    ['Street;City;Zip;Country', 'Bahnweg 2;Bern;3011;CH', 'Bahnweg 2 | 3011 Bern | Switzerland'],
    ['Street;City;Zip;Country', '1 Quay Rd;Dubai;00000;UAE', '1 Quay Rd | Dubai | 00000 | United Arab Emirates'],
    [
      'Street;City;State;Zip;Country',
      '1-1 Chiyoda;Chiyoda;Tokyo;100-0001;JP',
      '1-1 Chiyoda | Chiyoda | Tokyo | 100-0001 | Japan',
    ],
  ])('%s: %s', (header, row, place) => expectRight(`Name;${header}`, `Ann Lee;${row}`, `Ann Lee | ${place}`));
});

describe('a street that has its number, beside columns that add to it', () => {
  test.each([
    ['Naam;Adres;Toevoeging;Postcode;Plaats', 'Markt 8;A;2611 GP;Delft', 'Markt 8A | 2611 GP Delft'],
    ['Naam;Adres;Toevoeging;Postcode;Plaats', 'Markt 12;2;2611 GP;Delft', 'Markt 12-2 | 2611 GP Delft'],
    ['Naam;Adres;Toevoeging;Postcode;Plaats', 'Markt 8A;A;2611 GP;Delft', 'Markt 8A | 2611 GP Delft'],
    ['Naam;Adres;Toevoeging;Postcode;Plaats', 'Markt 8 hs;hs;2611 GP;Delft', 'Markt 8 hs | 2611 GP Delft'],
    ['Naam;Adres;Huisnr;Toevoeging;Postcode;Plaats', 'Markt 8;8;A;2611 GP;Delft', 'Markt 8A | 2611 GP Delft'],
    ['Name;Straße;Hausnummernzusatz;PLZ;Ort', 'Ring 7;a;80331;München', 'Ring 7a | 80331 München'],
    ['Jméno;Ulice;Číslo orientační;PSČ;Obec', 'Dlouhá 705;16;110 00;Praha', 'Dlouhá 705/16 | 110 00 Praha'],
    ['Name;Address;City;State;Zip;House Number Suffix', `${ELM};A`, '12A Elm St | Salem, MA 01970'],
    ['Name;Address;City;State;Zip;Pre Direction;Post Direction', `${ELM};N;SW`, '12 N Elm St SW | Salem, MA 01970'],
    ['Name;Address;City;State;Zip;Pre Direction', '12 N Elm St;Salem;MA;01970;N', '12 N Elm St | Salem, MA 01970'],
    ['Nom;Adresse;Rep;CP;Ville', '3 rue Haute;bis;75011;Paris', '3 bis rue Haute | 75011 Paris'],
    ['Name;Address;City;State;Zip;Rep;Apt', `${ELM};JK;`, AT_ELM],
    ['Name;Straße;PLZ;Ort;bis', 'Ring 7;80331;München;2031', 'Ring 7 | 80331 München'],
    ['Name;Address;City;State;Zip;Additional Number', `${ELM};978-555-0142`, AT_ELM],
  ])('%s: %s', (header, row, place) => expectRight(header, `Ann Lee;${row}`, `Ann Lee | ${place}`));
});

test('a column called Plus4 ends the ZIP code, and one called Plus 1 does not', async () => {
  await expectRight('Name;Address;City;State;Zip;Plus4', `Ann Lee;${ELM};1234`, `Ann Lee | ${AT_ELM}-1234`);
  await expectRight('Name;Address;City;State;Zip;Plus 1', `Ann Lee;${ELM};1`, `Ann Lee | ${AT_ELM}`);
});

test('a short ZIP code in the United States is warned of, whatever its state', async () => {
  const { problems } = await labelsOf('Name;Address;City;State;Zip;Country\nAnn Lee;12 Elm St;Salem;Mass.;1970;USA\n');
  expect(problems).toMatchObject([{ code: 'unsure-data', message: 'the ZIP code 1970 has fewer than five digits' }]);
});

describe('a long postcode that a spreadsheet took for a number', () => {
  test.each([
    ['Name;Address;City;State;Zip', '12 Elm St;Salem;MA;19701234', `${AT_ELM}-1234`],
    ['Name;Address;City;State;Zip;Zip4', '12 Elm St;Salem;MA;1970;34', `${AT_ELM}-0034`],
    ['Name;Address;City;State;Zip', '9 Oak Ave;Newark;NJ;71021234', '9 Oak Ave | Newark, NJ 07102-1234'],
    ['Name;Address;City;State;Zip', '9 Oak Ave;Holtsville;NY;5011234', '9 Oak Ave | Holtsville, NY 00501-1234'],
    ['Nome;Endereço;Cidade;UF;CEP', 'Rua Alta, 12;Osasco;SP;6010100', 'Rua Alta, 12 | Osasco - SP | 06010100'],
  ])('gets its zero back: %s: %s', async (header, row, place) => {
    const { labels, problems } = await labelsOf(`${header}\nAnn Lee;${row}\n`);
    expect(labels).toEqual([`Ann Lee | ${place}`]);
    expect(problems).toMatchObject([{ code: 'unsure-data', message: expect.stringContaining('lost a leading zero') }]);
  });

  test.each([
    ['Rua Alta, 12;São Luís;MA;65010000', 'Rua Alta, 12 | São Luís - MA | 65010000'],
    ['Rua Alta, 12;Curitiba;PR;80010000', 'Rua Alta, 12 | Curitiba - PR | 80010000'],
  ])('is not seen in %s', (row, place) =>
    expectRight('Name;Address;City;State;Zip', `Ann Lee;${row}`, `Ann Lee | ${place}`),
  );
});

describe('a whole address in one cell', () => {
  test.each([
    ['12 Elm St, Salem, MA 01970', AT_ELM],
    ['12 Elm St Salem MA 01970', AT_ELM],
    ['12 Elm St Salem, MA 01970', AT_ELM],
    ['Ann Lee, 12 Elm St, Salem, MA, 01970', AT_ELM],
    ['12 Elm St, Salem, MA 01970 USA', `${AT_ELM} | United States`],
    ['12 Elm St Apt 4 Salem MA 01970', '12 Elm St Apt 4 | Salem, MA 01970'],
    ['12345 Oak Ave, Suite 1200, Los Angeles, CA', '12345 Oak Ave, Suite 1200 | Los Angeles, CA'],
    ['PO Box 12345, New York, New York 10001', 'PO Box 12345 | New York, New York 10001'],
    ['9 Oak Ave, Atlanta, Georgia', '9 Oak Ave | Atlanta, Georgia'],
    ['7 Bay Rd, Victoria, BC V8W 1P6, CA', '7 Bay Rd | Victoria BC V8W 1P6 | Canada'],
    ['9 Bay Rd, Manly NSW 2095', '9 Bay Rd | Manly NSW 2095'],
    ['Flat 2, 7 Bay Rd, Hove BN3 1AA, UK', 'Flat 2 | 7 Bay Rd | Hove | BN3 1AA | United Kingdom'],
    ['Hauptstr. 7, 80331 München', 'Hauptstr. 7 | 80331 München'],
    ['Hauptstr. 7 80331 München', 'Hauptstr. 7 | 80331 München'],
    ['Postfach 1234, 80331 München', 'Postfach 1234 | 80331 München'],
    ['3 rue Haute 75011 Paris', '3 rue Haute | 75011 Paris'],
    ['Via Roma, 5, 10121 Torino, TO', 'Via Roma, 5 | 10121 Torino TO'],
    ['Kerkstraat 3, 1017 GC Amsterdam, Nederland', 'Kerkstraat 3 | 1017 GC Amsterdam | Netherlands'],
    ['Rua Alta, 12, Santos - SP, 11010-000', 'Rua Alta, 12 | Santos - SP | 11010-000'],
  ])('%s', (whole, place) => expectRight('Name;Address', `Ann Lee;${whole}`, `Ann Lee | ${place}`));
});

describe('languages', () => {
  test.each([
    [
      'Kundennr;Anrede;Titel;Vorname;Name;Strasse und Hausnummer;PLZ;Ort;Geburtsort',
      '7;Frau;Dr.;Eva;Roth;Ring 7;80331;München;Bonn',
      'Frau Dr. Eva Roth | Ring 7 | 80331 München',
    ],
    [
      'Rechnungsname;Rechnungsstraße;RechnungsPLZ;Rechnungsort;Liefername;Lieferstraße;LieferPLZ;Lieferort',
      'Ute Alt;Weg 1;53111;Bonn;Eva Roth;Ring 7;80331;München',
      'Eva Roth | Ring 7 | 80331 München',
    ],
    [
      'Name 1;Name 2;Straße;PLZ/Ort',
      'Roth GmbH;Einkauf;Ring 7;80331 München',
      'Roth GmbH | Einkauf | Ring 7 | 80331 München',
    ],
    [
      "Nom;Prénom;N°;Voie;Complément d'adresse;CP;Commune;Adresse mail",
      'Roux;Zoé;8;rue Haute;Bât. B;23000;Guéret;z@b.example',
      'Zoé Roux | 8 rue Haute | Bât. B | 23000 Guéret',
    ],
    [
      'Nombre;Apellido 1;Apellido 2;Tipo vía;Calle;Número;Piso;Puerta;C.P.;Población;Provincia;Estado',
      'Ana;Ruiz;Sanz;Calle;Mayor;5;2º;B;28013;Madrid;Madrid;Activo',
      'Ana Ruiz Sanz | Calle Mayor, 5, 2º B | 28013 Madrid',
    ],
    [
      'Nombre completo;Calle;No. Exterior;Colonia;C.P.;Municipio;Estado;País',
      'Ana Ruiz;Av. Juárez;5;Centro;44100;Guadalajara;Jalisco;México',
      'Ana Ruiz | Av. Juárez 5 | Centro | 44100 Guadalajara, Jalisco | Mexico',
    ],
    [
      'Nome;Endereço;Número;Complemento;Bairro;Cidade;UF;CEP',
      'Rui Dias;Rua Alta;12;Apto 3;Centro;Santos;SP;11010-000',
      'Rui Dias | Rua Alta, 12 | Apto 3 | Centro | Santos - SP | 11010-000',
    ],
    [
      'Nome;Morada;Código Postal;Localidade',
      'Rui Dias;Rua Alta 12;1100-148;Lisboa',
      'Rui Dias | Rua Alta 12 | 1100-148 Lisboa',
    ],
    [
      'Cognome;Nome;Indirizzo;Civico;CAP;Comune;Prov.;Comune di nascita',
      'Neri;Ugo;Via Roma;5;10121;Torino;TO;Asti',
      'Ugo Neri | Via Roma 5 | 10121 Torino TO',
    ],
    [
      'Voorletters;Tussenvoegsel;Achternaam;Straatnaam;Huisnr;Toevoeging;Postcode;Plaats',
      'P.;de;Wit;Markt;8;A;2611 GP;Delft',
      'P. de Wit | Markt 8A | 2611 GP Delft',
    ],
    [
      'Förnamn;Efternamn;c/o;Gatuadress;Postnummer;Postort',
      'Eva;Lind;Berg;Storgatan 1;111 22;Stockholm',
      'Eva Lind | c/o Berg | Storgatan 1 | 111 22 Stockholm',
    ],
    ['Navn;Adresse;Postnr.;By', 'Ida Holm;Algade 1;9000;Aalborg', 'Ida Holm | Algade 1 | 9000 Aalborg'],
    [
      'Fornavn;Etternavn;Adresse;Postnummer;Poststed',
      'Ola;Vik;Storgata 1;0155;Oslo',
      'Ola Vik | Storgata 1 | 0155 Oslo',
    ],
    [
      'Etunimi;Sukunimi;Lähiosoite;Postinumero;Postitoimipaikka',
      'Aino;Aho;Puistotie 1 A 2;00100;Helsinki',
      'Aino Aho | Puistotie 1 A 2 | 00100 Helsinki',
    ],
    [
      'Imię i nazwisko;Ulica;Nr domu;Nr lokalu;Kod pocztowy;Miejscowość',
      'Jan Wilk;ul. Polna;5;2;00-950;Warszawa',
      'Jan Wilk | ul. Polna 5/2 | 00-950 Warszawa',
    ],
    [
      'Jméno;Příjmení;Ulice;Číslo popisné;Číslo orientační;PSČ;Obec',
      'Jan;Vlk;Dlouhá;705;16;110 00;Praha 1',
      'Jan Vlk | Dlouhá 705/16 | 110 00 Praha 1',
    ],
    [
      'お届け先名;お届け先郵便番号;お届け先住所1;お届け先住所2;ご依頼主名;ご依頼主住所',
      '山田 花子;1000001;東京都千代田区千代田1-1;桜ビル3F;佐藤 一郎;大阪府大阪市北区梅田1-1',
      '〒100-0001 | 東京都千代田区千代田1-1 | 桜ビル3F | 山田 花子 様',
    ],
    [
      '会社名;姓;名;郵便番号1;郵便番号2;都道府県;住所1;住所2',
      '桜商事;山田;花子;100;0001;東京都;千代田区;千代田1-1',
      '〒100-0001 | 東京都千代田区千代田1-1 | 桜商事 | 山田 花子 様',
    ],
    [
      'Name, Vorname;Straße;Postfach;PLZ Postfach;PLZ;Ort',
      'Roth, Eva;Ring 7;12;80001;80331;München',
      'Eva Roth | Ring 7 | 80331 München',
    ],
    [
      'Name;Straße;Postfach;PLZ Postfach;PLZ;Ort',
      'Eva Roth;;12;80001;80331;München',
      'Eva Roth | Postfach 12 | 80001 München',
    ],
    [
      'Nazwa;Ulica;Nr;Kod;Miejscowość;Poczta',
      'Jan Wilk;;15;33-100;Zawada;Tarnów',
      'Jan Wilk | Zawada 15 | 33-100 Tarnów',
    ],
    [
      'Naam;Voornaam;Straat;Nr;Bus;Postcode;Gemeente',
      'Peeters;Jan;Markt;3;2;2000;Antwerpen',
      'Jan Peeters | Markt 3 bus 2 | 2000 Antwerpen',
    ],
    ['Namn;Adress;Postadress', 'Eva Lind;Storgatan 1;111 22 Stockholm', 'Eva Lind | Storgatan 1 | 111 22 Stockholm'],
    [
      'NM_CLIENTE;XX_ENDERECO;NR_ENDERECO;NM_CIDADE;SG_UF;NR_CEP',
      'Rui Dias;Rua Nova;12;Santos;SP;11010-000',
      'Rui Dias | Rua Nova, 12 | Santos - SP | 11010-000',
    ],
    [
      'DENOMINAZIONE;INDIRIZZO;CAP;CODICECOMUNE;DESCRIZIONECOMUNE',
      'Liceo Neri;Via Roma 5;10121;L219;Torino',
      'Liceo Neri | Via Roma 5 | 10121 Torino',
    ],
    [
      'NAAM;STRAATNAAM;HUISNUMMER-TOEVOEGING;POSTCODE;PLAATSNAAM',
      'De Brink;Markt;8 A;2611 GP;Delft',
      'De Brink | Markt 8 A | 2611 GP Delft',
    ],
    [
      'Nom;Adresse;CP;Ville;Cedex',
      'Zoé Roux;3 rue Haute;75011;Paris;11',
      'Zoé Roux | 3 rue Haute | 75011 Paris CEDEX 11',
    ],
    ['Navn;Adresse;Postnr;Postadresse', 'Ola Vik;Storgata 1;0155;Oslo', 'Ola Vik | Storgata 1 | 0155 Oslo'],
    [
      'Name;Street;House number;Suffix;Zip;City',
      'Els Wit;Markt;8;A;2611 GP;Delft',
      'Els Wit | Markt 8A | 2611 GP Delft',
    ],
    [
      'Name;House name or number;Street;Town;Postcode',
      'Ann Lee;7;Bay Rd;Hove;BN3 1AA',
      'Ann Lee | 7 Bay Rd | Hove | BN3 1AA',
    ],
    ['Site Name;Site Address;Site City;Site State;Site Zip', `Elm Depot;${ELM}`, `Elm Depot | ${AT_ELM}`],
    [
      'Navn;Landkode;Adresse;Postnr;Poststed',
      'Ola Vik;NO;Storgata 1;0155;Oslo',
      'Ola Vik | Storgata 1 | 0155 Oslo | Norway',
    ],
    [
      '氏名;郵便番号;住所;建物名（任意）',
      '山田 花子;100-0001;東京都千代田区千代田1-1;桜ビル3F',
      '〒100-0001 | 東京都千代田区千代田1-1 | 桜ビル3F | 山田 花子 様',
    ],
    ['Address', 'Ann Lee, 12 Elm St, Salem, MA 01970', `Ann Lee | ${AT_ELM}`],
    [
      'Nombre;Razón social;Contacto;Dirección;CP;Ciudad',
      'El Faro;El Faro;Ana Ruiz;Calle Real 5;30800;Lorca',
      'Ana Ruiz | El Faro | Calle Real 5 | 30800 Lorca',
    ],
    [
      'NAME;ZUSATZ;STRASSE;NUMMER;PLZ;STADT',
      'Eva Roth;Druckerei Alt;Ring;7;80331;München',
      'Eva Roth | Druckerei Alt | Ring 7 | 80331 München',
    ],
    [
      'お届け先郵便番号;お届け先住所;お届け先名1;お届け先名2',
      '100-0001;東京都千代田区千代田1-1;有限会社桜;山田 花子',
      '〒100-0001 | 東京都千代田区千代田1-1 | 有限会社桜 | 山田 花子 様',
    ],
    [
      'Name;Address;City;Region;Postal Code',
      'Ann Lee;905 Camino Real;Taos;NM;87571',
      'Ann Lee | 905 Camino Real | Taos, NM 87571',
    ],
    [
      'voornamen;voorvoegsel;geslachtsnaam;straat;huisnummer;huisnummer_toev;huisletter;postcode;plaats',
      'Els;de;Wit;Markt;8;2;A;2611 GP;Delft',
      'Els de Wit | Markt 8A-2 | 2611 GP Delft',
    ],
    [
      'Cliente;Logradouro;Número;Cidade;UF;CEP',
      'Ana Lima;Av. 7 de Setembro;200;Salvador;BA;40130-000',
      'Ana Lima | Av. 7 de Setembro, 200 | Salvador - BA | 40130-000',
    ],
    [
      '名称;名称2;登録店舗;郵便番号;都道府県;住所',
      '株式会社桜;営業部;渋谷店;100-0001;東京都;千代田区千代田1-1',
      '〒100-0001 | 東京都千代田区千代田1-1 | 株式会社桜 | 営業部 御中',
    ],
    [
      'Name;Address;Town;City;Postcode',
      'Ann Lee;2 Bay Rd;Portslade;Brighton;BN41 1AA',
      'Ann Lee | 2 Bay Rd | Portslade | Brighton | BN41 1AA',
    ],
    [
      'Nom du client 1;Nom du client 2;Adresse 1;Adresse 2;CP;Ville;N°',
      'Roux SARL;Service Achats;;3 rue Haute;75011;Paris;4512',
      'Roux SARL | Service Achats | 3 rue Haute | 75011 Paris',
    ],
  ])('%s', expectRight);
});

describe('nested JSON', () => {
  const parts = { street: '12 Elm St', city: 'Salem', state: 'MA', zipcode: '01970' };
  const other = { street: '1 Mill Rd', city: 'Reno', state: 'NV', zipcode: '89501' };
  test.each([
    [{ id: 1, name: 'Ann Lee', username: 'ann', address: { ...parts, geo: { lat: '42.5', lng: '-70.9' } } }],
    [{ name: { first: 'Ann', last: 'Lee' }, location: { ...parts, street: { number: 12, name: 'Elm St' } } }],
    [
      {
        name: '#1001',
        billing_address: { name: 'Bill Payer', ...other },
        shipping_address: { first_name: 'Ann', last_name: 'Lee', ...parts },
        line_items: [{ name: 'Mug' }],
      },
    ],
    [
      {
        shipping: {
          name: 'Ann Lee',
          address: { line1: '12 Elm St', line2: null, city: 'Salem', state: 'MA', postal_code: '01970' },
        },
      },
    ],
    [
      {
        name: 'Ann Lee',
        addresses: [
          { type: 'billing', ...other },
          { type: 'shipping', ...parts },
        ],
      },
    ],
    [{ from: { name: 'Bob Ray', ...other }, to: { name: 'Ann Lee', ...parts } }],
    [{ name: 'Ann Lee', address: ['12 Elm St', 'Salem, MA 01970'] }],
    [
      {
        fullName: 'Ann Lee',
        address: { streetAddress: '12 Elm St', addressLocality: 'Salem', addressRegion: 'MA', postalCode: '01970' },
      },
    ],
  ])('%j', (record) => expectRight(record, `Ann Lee | ${AT_ELM}`));

  test('a key that first appears far into the data is printed', async () => {
    const plain = { name: 'Ann Lee', address: parts };
    const { labels } = await labelsOf([...Array(500).fill(plain), { ...plain, address: { ...parts, suite: 'Apt 4' } }]);
    expect(labels.at(-1)).toBe('Ann Lee | 12 Elm St | Apt 4 | Salem, MA 01970');
  });
});
