import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { RollcallError } from '../../contract/errors';
import { badFile, quoted } from '../refusal';
import type { Input } from './input';

const MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
  ['84319533', 'gb18030'],
] as const;

const SAMPLE_BYTES = 64 * 1024;
const NON_ASCII = /[^\0-\x7f]/gu;

/** What text looks like when it is decoded as one of these, but was not written in it. */
const SIGNS_OF_MISREADING = {
  gb18030:
    /[\ufffd\p{Co}]|(?<=\p{sc=Han})[\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Bopomofo}─-╿]|(?<=[a-z])\p{sc=Han}|\p{sc=Han}(?=[a-z])/gu,
  'windows-1252':
    /[\ufffd¤¦¨¬¯±¸¹³¼¾×÷ƒ†‡ˆ‰˜]|(?<=[a-z])[À-ÞŠŒŽŸ‚„‹›]|(?<=[A-Z])[ŽŸ](?=[a-z])|[£¥](?=[a-z])|[¡-ÿ](?=[¡-ÿ]{2})|(?<=[¡-ÿ]{2})[¡-ÿ]/g,
};

function unmarkedUtf16(head: Buffer): string | undefined {
  const zerosAt = (parity: number): number => head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(even - odd) <= head.length / 8) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Chunks that end after an ASCII separator where there is one, so that no character is split between two. */
async function* wholeCharacters(input: Input): AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of input.chunks()) {
    const bytes = Buffer.concat([rest, chunk]);
    const end = bytes.findLastIndex((byte) => byte < 0x30) + 1;
    // A run this long with no separator is past the limit of a row, and is refused when it is parsed.
    if (end === 0 && rest.length > SAMPLE_BYTES * 4) return;
    rest = bytes.subarray(end);
    yield bytes.subarray(0, end);
  }
  yield rest;
}

async function isAllUtf8(input: Input): Promise<boolean> {
  for await (const bytes of wholeCharacters(input)) if (!isUtf8(bytes)) return false;
  return true;
}

/** The lines that are not ASCII, up to a sample's worth of those that are not UTF-8 either. */
async function sampleLines(input: Input): Promise<{ bytes: Buffer; utf8Lines: number; otherLines: number[] }> {
  const sample = { text: '', utf8Lines: 0, otherLines: [] as number[] };
  let line = 1;
  for await (const bytes of wholeCharacters(input)) {
    for (const text of bytes.toString('latin1').split(/(?<=\n|\r(?!\n))/)) {
      const lineBytes = Buffer.from(text, 'latin1');
      if (!isUtf8(lineBytes)) {
        sample.text += text;
        sample.otherLines.push(line);
      } else if (!isAscii(lineBytes)) sample.utf8Lines++;
      if (/[\r\n]$/.test(text)) line++;
    }
    if (sample.text.length > SAMPLE_BYTES) break;
  }
  return { ...sample, bytes: Buffer.from(sample.text, 'latin1') };
}

function shareMisread(bytes: Buffer, encoding: keyof typeof SIGNS_OF_MISREADING): number {
  const text = iconv.decode(bytes, encoding);
  return (text.match(SIGNS_OF_MISREADING[encoding])?.length ?? 0) / text.match(NON_ASCII)!.length;
}

/** Shift JIS and EUC-KR also decode as Chinese characters: the first as rare ones, the second as only those from A to R. */
function looksJapaneseOrKorean(bytes: Buffer): boolean {
  const characters = [...new Set(iconv.decode(bytes, 'gb18030').match(/\p{sc=Han}/gu))];
  const codes = characters.map((character) => iconv.encode(character, 'gb18030').readUInt16BE());
  const allRare = codes.length >= 4 && codes.filter((code) => code >= 0xb0a1).length < codes.length / 5;
  return allRare || (codes.length >= 20 && codes.every((code) => code < 0xc900));
}

/** The commonest syllables of Korean names. Chinese text that is decoded as Korean seldom has them. */
const KOREAN_NAMES =
  /[김이박최정강조윤장임한오서신권황안송전홍유고문양손배백허남심노하곽성차주우구민류나진지엄채원천방공현함변염여추도소석선설마길연위표명기반왕금옥육인맹제모탁국은준수영희미재호경혜숙자순동상훈철빈아예린승태우윤용종광병환석규근식찬혁]/g;

function looksLikeKoreanNames(bytes: Buffer): boolean {
  const text = iconv.decode(bytes, 'cp949').match(NON_ASCII)!.join('');
  return /^\p{sc=Hangul}{3,}$/u.test(text) && (text.match(KOREAN_NAMES)?.length ?? 0) * 2 > text.length;
}

async function guessLegacyEncoding(input: Input): Promise<string> {
  const { bytes, utf8Lines, otherLines } = await sampleLines(input);
  const place = `${input.name}, line ${otherLines[0]}`;
  const [chinese, western] = [shareMisread(bytes, 'gb18030'), shareMisread(bytes, 'windows-1252')];
  if (looksLikeKoreanNames(bytes))
    throw badFile(place, 'the text looks Korean. Give --encoding cp949, or gb18030 if it is Chinese.');
  // A short Chinese name is sometimes valid UTF-8 by chance; accented Latin text hardly ever is.
  const isChinese = chinese <= Math.min(western, 0.02) && !looksJapaneseOrKorean(bytes);
  if (isChinese && utf8Lines <= otherLines.length) return 'gb18030';
  if (utf8Lines > 0) {
    throw badFile(place, 'this line is not UTF-8, but others are. Mend it, or choose one encoding with --encoding.');
  }
  if (western <= 0.1) return 'windows-1252';
  throw badFile(
    place,
    'the text is not UTF-8, Windows-1252 or GB18030. Name its encoding, as in --encoding windows-1250.',
  );
}

/** Judged from the whole file: its first accent may be on its last line. */
export async function detectEncoding(input: Input, stated?: string): Promise<string> {
  if (stated !== undefined) {
    if (iconv.encodingExists(stated)) return stated;
    throw new RollcallError('invalid_input', `--encoding ${quoted(stated)} is unknown. Try utf-8 or windows-1252.`);
  }
  const head = await input.head(4096);
  const marked = MARKS.find(([mark]) => head.toString('hex', 0, 4).startsWith(mark))?.[1] ?? unmarkedUtf16(head);
  if (marked) return marked;
  if (head.filter((byte) => byte < 9).length > head.length / 100 + 1) {
    throw badFile(input.name, 'this is not a CSV, xlsx or JSON file.');
  }
  return (await isAllUtf8(input)) ? 'utf-8' : guessLegacyEncoding(input);
}

/** The text in pieces, with every kind of line end made `\n`, and no mark, NUL or DOS end-of-file character. */
export async function* readText(input: Input, encoding: string): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(encoding);
  let endedInReturn = false;
  const tidy = (piece: string): string => {
    const text = endedInReturn && piece.startsWith('\n') ? piece.slice(1) : piece;
    endedInReturn = piece.endsWith('\r');
    return text.replace(/\r\n?/g, '\n').replaceAll('\0', '').replaceAll('\x1a', '').replaceAll('\ufeff', '');
  };
  for await (const chunk of input.chunks()) yield tidy(decoder.write(chunk));
  yield tidy(decoder.end() ?? '');
}
