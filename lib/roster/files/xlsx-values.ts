import { IMPORT_LIMITS } from '../limits';
import { pastLimit } from '../refusal';
import type { XmlArchive } from './xml-archive';

const DAY_MS = 86_400_000;
const DAYS_FROM_1900_TO_1904 = 1462;
const MOST_STYLES = 100_000;
const BUILT_IN_DATE_FORMATS = /^(1[4-7]|22|2[7-9]|3[016]|5[0-48]|57)$/;

/** Excel counts days from the last but one of 1899, once its imaginary 29 February 1900 is past. */
export function serialToIso(serial: number): string | undefined {
  if (!(serial >= 1 && serial < 2_958_466)) return undefined;
  const days = serial < 60 ? serial + 1 : serial;
  const time = new Date(Date.UTC(1899, 11, 30) + Math.round((days * DAY_MS) / 1000) * 1000).toISOString();
  return time.slice(0, 19).replace('T00:00:00', '');
}

/** Workbooks write the characters that XML forbids as `_x000D_`. */
export function unescapeCellText(text: string): string {
  if (!text.includes('_x')) return text;
  const plain = text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  return plain.replace(/\r\n?/g, '\n').replaceAll('\0', '');
}

/** Millions of short texts take a third of the memory in one buffer that they would as strings. */
export class SharedTexts {
  // The system commits these pages only as they are written.
  private readonly bytes = Buffer.allocUnsafeSlow(IMPORT_LIMITS.workbookTextBytes);
  private readonly starts = [0];

  async load(archive: XmlArchive, part: string, fileName: string): Promise<void> {
    let [text, isPronunciation] = ['', false];
    await archive.read(part, {
      open: (name) => (isPronunciation ||= name === 'rPh'),
      close: (name, content) => {
        if (name === 'rPh') isPronunciation = false;
        else if (name === 't' && !isPronunciation && text.length <= IMPORT_LIMITS.rowCharacters) text += content;
        else if (name === 'si') {
          this.add(unescapeCellText(text), fileName);
          text = '';
        }
      },
    });
  }

  get(index: number): string | undefined {
    const end = this.starts[index + 1];
    return end === undefined ? undefined : this.bytes.toString('utf8', this.starts[index], end);
  }

  private add(text: string, fileName: string): void {
    const start = this.starts.at(-1)!;
    if (start + Buffer.byteLength(text) + this.starts.length * 8 > this.bytes.length) {
      throw pastLimit(fileName, `more than the limit of ${this.bytes.length / 1024 ** 2} MB of text. Save it as CSV.`);
    }
    this.starts.push(start + this.bytes.write(text, start));
  }
}

/** A date, or a mask of digits such as `00000-0000`. Other formats do not change what a number means. */
export type NumberStyle = { date: true } | { mask: string } | undefined;

function styleOf(formatId: string, code: string | undefined): NumberStyle {
  if (code === undefined) return BUILT_IN_DATE_FORMATS.test(formatId) ? { date: true } : undefined;
  if (/[dy]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ''))) return { date: true };
  const mask = code.replace(/[\\"]/g, '');
  return /^0[0 -]+$/.test(mask) ? { mask } : undefined;
}

export async function readStyles(archive: XmlArchive, part: string): Promise<NumberStyle[]> {
  const codes = new Map<string, string | undefined>();
  const styles: NumberStyle[] = [];
  let inCellStyles = false;
  await archive.read(part, {
    open(name, { numFmtId = '0', formatCode }) {
      if (codes.size + styles.length > MOST_STYLES) throw new Error('it has too many styles');
      if (name === 'numFmt') codes.set(numFmtId, formatCode?.slice(0, 255));
      else if (name === 'cellXfs') inCellStyles = true;
      else if (name === 'xf' && inCellStyles) styles.push(styleOf(numFmtId, codes.get(numFmtId)));
    },
    close: (name) => (inCellStyles &&= name !== 'cellXfs'),
  });
  return styles;
}

/** The number as the sheet shows it, but with all of its digits. */
export function formatNumber(stored: string, style: NumberStyle, countsFrom1904: boolean): string {
  const number = Number(stored);
  if (!stored || Number.isNaN(number)) return stored;
  if (style && 'date' in style) return serialToIso(number + (countsFrom1904 ? DAYS_FROM_1900_TO_1904 : 0)) ?? stored;
  // Excel keeps 15 digits and turns the rest into zeros. The exponent marks such a number as damaged.
  if (Math.abs(number) >= 1e15) return /^\d+[1-9]$/.test(stored) ? stored : number.toExponential().toUpperCase();
  const text = String(Number(number.toPrecision(15)));
  if (!style || !/^\d+$/.test(text)) return text;
  const places = style.mask.replace(/[ -]/g, '').length;
  if (text.length > places) return text;
  const digits = [...text.padStart(places, '0')];
  return style.mask.replace(/0/g, () => digits.shift()!);
}
