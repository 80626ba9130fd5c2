import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { readDate } from './dates';

afterEach(() => vi.useRealTimers());

describe('readDate', () => {
  it.each([
    '1985-03-12',
    '1985/3/12',
    '1985.03.12',
    '19850312',
    '85-03-12',
    '1985-03-12T00:00:00.000Z',
    '1985-03-12 23:30:00-05:00',
    'March 12, 1985',
    'Mar. 12th 1985',
    'the 12th of March 1985',
    'Tuesday, March 12, 1985',
    'Tue Mar 12 1985 00:00:00 GMT+0100 (Central European Time)',
    '12-Mar-85',
    '12MAR1985',
    '12MAR1985:00:00:00',
    '1985-Mar-12',
    '12 de marzo de 1985',
    '12. März 1985',
    '1985年3月12日',
    '1985년 3월 12일',
    '１９８５／０３／１２',
    ' 1985-03-12 ',
  ])('reads %s in one way', (text) => {
    expect(readDate(text)).toEqual([{ iso: '1985-03-12' }]);
  });

  it.each(['3/12/1985', '03.12.85', '3 12 1985', '03121985', '031285', '3/12/1985 12:00:00 AM'])(
    'reads %s in two ways, month first',
    (text) => {
      expect(readDate(text)).toEqual([
        { iso: '1985-03-12', order: 'mdy' },
        { iso: '1985-12-03', order: 'dmy' },
      ]);
    },
  );

  it('names the order only where it matters', () => {
    expect(readDate('25/03/1985')).toEqual([{ iso: '1985-03-25', order: 'dmy' }]);
    expect(readDate('03/03/1985')).toEqual([{ iso: '1985-03-03' }]);
  });

  it('puts a two-digit year in the past', () => {
    vi.useFakeTimers({ now: new Date('2026-06-15T12:00:00Z') });
    expect(readDate('15 Jun 26')[0].iso).toBe('2026-06-15');
    expect(readDate('16 Jun 26')[0].iso).toBe('1926-06-16');
  });

  it.each([
    '',
    '1985',
    '90210',
    'March 1985',
    '1985-02-29',
    '1900-02-29',
    '13/13/1985',
    '0000-00-00',
    '555-123-4567',
    '12 Mark 1985',
    '12 jui 1985',
    '1/2/3',
    '3/12/1985 Smith',
  ])('finds no date in "%s"', (text) => expect(readDate(text)).toEqual([]));

  it('reads back any date that it is given in either order', () => {
    const dates = fc.date({ min: new Date('1700-01-01'), max: new Date('2099-12-31'), noInvalidDate: true });
    fc.assert(
      fc.property(dates, fc.constantFrom('/', '-', '.', ' ', ''), (date, separator) => {
        const iso = date.toISOString().slice(0, 10);
        const [year, month, day] = iso.split('-');
        expect(readDate([year, month, day].join(separator))).toEqual([{ iso }]);
        expect(readDate([month, day, year].join(separator))[0].iso).toBe(iso);
        expect(readDate([day, month, year].join(separator)).at(-1).iso).toBe(iso);
      }),
      { seed: 1 },
    );
  });
});
