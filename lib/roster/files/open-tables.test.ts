import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { readContent, workbookOf, zipOf } from '../../../test/support/roster-files';
import { RollcallError } from '../../contract/errors';

const HEADER = ['Member ID', 'First Name', 'Last Name', 'DOB', 'Note'];
const ROWS = [
  ['007', 'José', 'O’Neill', '1980-03-25', 'says "hi", twice'],
  ['A2', 'Zoë', 'Müller', '1975-11-02', ''],
];
const CLEAN = {
  members: [
    { id: '007', firstName: 'José', lastName: 'O’Neill', birthDate: '1980-03-25', extra: { Note: 'says "hi", twice' } },
    { id: 'A2', firstName: 'Zoë', lastName: 'Müller', birthDate: '1975-11-02', extra: {} },
  ],
  problems: [],
};
const csv = (options = {}) => `${Papa.unparse([HEADER, ...ROWS], { newline: '\n', ...options })}\n`;
const RECORDS = ROWS.map((row) => Object.fromEntries(HEADER.map((name, index) => [name, row[index]])));
const jsonLines = RECORDS.map((record) => JSON.stringify(record)).join('\r\n');
const manyRows = (count) => Array.from({ length: count }, (_, index) => `M${index},Ann,Lee\n`).join('');
const sheet = (name, rows) => ({ sheet: name, data: rows.map((row) => row.map((value) => value || null)) });

describe('the same members, however the file was saved', () => {
  it.each(
    Object.entries({
      'plain CSV': csv(),
      'no last line end': csv().trimEnd(),
      CRLF: csv().replaceAll('\n', '\r\n'),
      CR: csv().replaceAll('\n', '\r'),
      'mixed line ends': csv().replace('\n', '\r\n'),
      semicolons: csv({ delimiter: ';' }),
      tabs: csv({ delimiter: '\t' }),
      pipes: csv({ delimiter: '|' }),
      'a sep= line': `sep=^\n${csv({ delimiter: '^' })}`,
      'spaces around quoted cells': csv({ quotes: true, delimiter: ' , ' }),
      'a separator after each row': csv().replaceAll('\n', ',\n'),
      'title rows': `Monthly roster, all plans\nName:,Acme\n\n${csv()}`,
      'empty rows': csv().replaceAll('\n', '\n,,,,\n  \n'),
      'a DOS end of file': `${csv()}\x1a`,
      'a UTF-8 mark': `\ufeff${csv({ quotes: true })}`,
      'UTF-16 LE': iconv.encode(`\ufeff${csv()}`, 'utf-16le'),
      'UTF-16 BE without a mark': iconv.encode(csv(), 'utf-16be'),
      'Windows-1252': iconv.encode(csv(), 'windows-1252'),
      GB18030: iconv.encode(csv(), 'gb18030'),
      gzip: gzipSync(csv()),
      JSON: JSON.stringify(RECORDS, null, 2),
      'JSON in a wrapper': JSON.stringify({ meta: { count: 2 }, tags: ['a'], members: RECORDS }),
      'indented JSON in a wrapper': JSON.stringify({ links: [{ rel: 'next' }], data: RECORDS }, null, 1),
      'JSON Lines': jsonLines,
      'gzipped JSON Lines': gzipSync(jsonLines),
    }),
  )('%s', async (_, content) => expect(await readContent(content)).toEqual(CLEAN));

  it('xlsx, on a later sheet and gzipped', async () => {
    const book = await writeExcelFile([sheet('Notes', [['Read me']]), sheet('All', [HEADER, ...ROWS])]).toBuffer();
    expect(await readContent(book)).toEqual(CLEAN);
    expect(await readContent(gzipSync(book))).toEqual(CLEAN);
  });

  it('any text survives quoting, separators and chunk boundaries', async () => {
    const note = fc.string({ unit: fc.constantFrom('a', 'é', '林', '😀', '"', ',', ';', '\n', ' ', '|') });
    const property = fc.asyncProperty(
      fc.array(note, { minLength: 1, maxLength: 8 }),
      fc.constantFrom(',', ';', '\t', '|'),
      fc.integer({ min: 65_440, max: 65_500 }),
      async (notes, delimiter, padding) => {
        const all = ['x'.repeat(padding), ...notes];
        const text = Papa.unparse([['id', 'name', 'note'], ...all.map((cell, id) => [id, 'Lee', cell])], { delimiter });
        const { members } = await readContent(text);
        expect(members.map(({ extra }) => extra.note ?? '')).toEqual(all.map((cell) => cell.trim()));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

describe('encodings', () => {
  const names = async (content, options?) => (await readContent(content, options)).members.map((m) => m.lastName);

  it('looks at the whole file', async () => {
    const text = `id,first,last\n${manyRows(20_000)}Z,Ana,Conceição\n`;
    expect((await names(iconv.encode(text, 'windows-1252'))).at(-1)).toBe('Conceição');
  });

  it('tells Chinese from Western text', async () => {
    expect(await names(iconv.encode('工号,姓名\n1,林晓岚\n2,欧阳锋\n', 'gb18030'))).toEqual(['林', '欧阳']);
    expect(await names(iconv.encode('id,last\n1,Müller\n2,Hélène\n', 'gbk'))).toEqual(['Müller', 'Hélène']);
    for (const text of ['林晓岚欧阳锋曾志强王芳李伟张静刘秀英陈浩然', '林曉嵐歐陽鋒曾志強王芳李偉張靜劉秀英陳浩然']) {
      expect(await names(iconv.encode(`id,last\n1,${text}\n`, 'gb18030'))).toEqual([text]);
    }
    expect(await names(iconv.encode('id,last\n1,林\n', 'gb18030'))).toEqual(['林']);
    expect(await names(iconv.encode('id,last\n1,Élan\n2,Åberg\n', 'windows-1252'))).toEqual(['Élan', 'Åberg']);
  });

  it.each([
    ['windows-1251', 'Шевченко Ольга'],
    ['windows-1250', 'Łukaszewski'],
    ['macintosh', 'Pérez'],
    ['big5', '曾志強王芳李偉'],
    ['shift_jis', '佐藤太郎'],
    ['euc-kr', '김민준이서연박지훈최수빈정하은강도윤조예린'],
  ])('asks rather than misread %s', async (encoding, name) => {
    const content = iconv.encode(`id,last\n1,${name}\n`, encoding);
    await expect(readContent(content)).rejects.toThrow(/line 2: .*--encoding/);
    expect(await names(content, { encoding })).toEqual([name]);
  });

  it('names the line of a stray byte', async () => {
    const content = Buffer.concat([Buffer.from('id,last\n1,Núñez\n2,Pe'), Buffer.from([0xf1]), Buffer.from('a\n')]);
    await expect(readContent(content)).rejects.toThrow('line 3: this line is not UTF-8');
    const { problems } = await readContent(content, { encoding: 'utf-8' });
    expect(problems).toEqual(['3 garbled characters (check --encoding)']);
  });
});

describe('JSON', () => {
  it('flattens nested objects, and finds keys that only later records have', async () => {
    const records = [
      { id: 1, name: { first: 'Ann', last: 'Lee' }, phone: null },
      { id: 2, name: { last: 'Ng' }, address: { city: 'Reno' }, tags: [1, 'b'], extra: { id: 'x' } },
    ];
    expect((await readContent(JSON.stringify(records))).members).toEqual([
      { id: '1', firstName: 'Ann', lastName: 'Lee', extra: {} },
      { id: '2', firstName: '', lastName: 'Ng', city: 'Reno', extra: { tags: '[1,"b"]', id: 'x' } },
    ]);
  });

  it.each(['[{"id":12345678901234567891,"last":"Ng"}]', '{"id":12345678901234567891,"last":"Ng"}'])(
    'keeps every digit in %s',
    async (text) => expect((await readContent(text)).members[0].id).toBe('12345678901234567891'),
  );

  it('reports a broken line and goes on', async () => {
    const { members, problems } = await readContent('{"id":1,"last":"A"}\n{"id":2,\n\n{"id":3,"last":"C"}\n');
    expect([members.length, problems]).toEqual([2, ['2 not a JSON object']]);
  });
});

describe('xlsx', () => {
  const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const header = `<row>${['id', 'last', 'dob', 'zip'].map(text).join('')}</row>`;
  const styles = `<numFmts><numFmt numFmtId="164" formatCode="00000\\-0000"/></numFmts>
    <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs>`;

  it('reads numbers as the sheet shows them', async () => {
    const strings = '<si><r><t>Sa</t></r><r><t>to</t></r><rPh><t>サトウ</t></rPh></si>';
    const rows = `${header}<row r="5"><c><v>1.23456789012E+11</v></c><c t="s"><v>0</v></c><c s="1"><v>27843</v></c>
      <c s="2"><v>21394307</v></c></row><row r="6"><c><v>1.2345678901234501E+17</v></c>${text('Ng')}</row>`;
    expect(await readContent(workbookOf(rows, { styles, strings, workbookPr: '<workbookPr date1904="1"/>' }))).toEqual({
      members: [
        {
          id: '123456789012',
          firstName: '',
          lastName: 'Sato',
          birthDate: '1980-03-25',
          postalCode: '02139-4307',
          extra: {},
        },
      ],
      problems: ['6 ID damaged by a spreadsheet (like 1.23E+11)'],
    });
  });

  it('asks which of several sheets of members to read', async () => {
    const book = await writeExcelFile([sheet('East', [HEADER, ROWS[0]]), sheet('West', [HEADER, ROWS[1]])]).toBuffer();
    await expect(readContent(book)).rejects.toThrow('"East", "West" could each be meant. Give --sheet');
    expect(await readContent(book, { sheets: ['east', 'West'] })).toEqual(CLEAN);
    await expect(readContent(book, { sheets: ['North'] })).rejects.toThrow('no sheet "North"');
  });
});

describe('a damaged file is refused with its cause', () => {
  it.each([
    ['', 'the file is empty'],
    ['id,first,last\n1,Ann,Lee\n2,Bo', 'line 3: the file is truncated'],
    ['id,first,last\n1,"Ann\nMarie",Lee\n2,"Bo,Ng\n3,Cy,Wu\n', 'line 4: a quote is opened and not closed'],
    ['id,first,last\n1,"Ann,Lee\n2,Bo,"Ng, Jr."\n', 'line 2: a quote is opened and not closed'],
    [`id,first,last\n1,"Ann,Lee\n${manyRows(20_000)}`, 'line 2: a quote is opened and not closed'],
    [gzipSync(csv()).subarray(0, -9), 'gzip data is truncated'],
    [JSON.stringify(RECORDS).slice(0, -9), 'record 2: the file is truncated'],
    [jsonLines.slice(0, -9), 'line 2: the file is truncated'],
    [`// all members\n${jsonLines}`, 'a comment stands before the JSON'],
    ['[{"id":1},{id:2}]', 'record 2: this is not valid JSON'],
    [`[{"a":${'['.repeat(5000)}${']'.repeat(5000)}}]`, 'nested more than'],
    [workbookOf('<row/>').subarray(0, -30), 'workbook is truncated or damaged'],
    [workbookOf('<row>'), 'workbook is truncated or damaged'],
    [workbookOf('<row><c r="XFD1"><v>1</v></c></row>'), 'limit of 500 columns'],
    [zipOf({ 'roster.csv': csv() }), 'not an xlsx workbook'],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'old .xls workbook'],
    ['<!DOCTYPE html>\n<html><body>Sign in</body></html>', 'HTML or XML'],
    [`id,last\n1,${'x'.repeat(70_000)}\n`, 'line 2: longer than the limit of 65,536'],
    [`id,last${',x'.repeat(499)}\n`, 'line 1: more than the limit of 500 columns'],
  ])('case %#', async (content, cause) => {
    await expect(readContent(content)).rejects.toThrow(cause);
  });

  it('whatever byte is changed or cut', async () => {
    const files = [
      csv(),
      jsonLines,
      JSON.stringify(RECORDS),
      gzipSync(csv()),
      workbookOf('<row><c><v>1</v></c></row>'),
    ];
    const property = fc.asyncProperty(
      fc.constantFrom(...files),
      fc.nat(),
      fc.nat(255),
      fc.boolean(),
      async (file, at, byte, cut) => {
        const bytes = Buffer.from(file);
        bytes[at % bytes.length] = byte;
        await readContent(cut ? bytes.subarray(0, at % bytes.length) : bytes).catch((error) => {
          expect(error).toBeInstanceOf(RollcallError);
          expect(error.message).not.toContain('\n');
        });
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 400 });
  });
});
