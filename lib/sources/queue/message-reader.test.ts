import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { Member } from '../../contract/member';
import { decimalText } from './debezium-values';
import { MessageReader } from './message-reader';

const ANN = { id: 7, first_name: 'Ann', last_name: 'Lee' };

/** What the message leaves of each member that it names, or why it is set aside. */
function outcome(message: unknown, options = {}, stored?: Member) {
  const text = typeof message === 'string' ? message : JSON.stringify(message);
  const meaning = new MessageReader(options).read(Buffer.from(text));
  if ('reason' in meaning || meaning.changes === 'truncate') return meaning;
  return meaning.changes.map((change) =>
    'edit' in change ? (change.edit(stored?.id === change.id ? stored : undefined) ?? { remove: change.id }) : change,
  );
}

const withSchema = (after: object, fields: object[]) => ({
  schema: { type: 'struct', fields: [{ field: 'after', type: 'struct', fields }] },
  payload: { op: 'c', before: null, after },
});

it('reads any birth date as Debezium counts it, with a schema or without', () => {
  const units = { Date: 1, Timestamp: 864e5, MicroTimestamp: 864e8, NanoTimestamp: 864e11 };
  fc.assert(
    fc.property(
      fc.integer({ min: -25_000, max: 19_000 }),
      fc.constantFrom(...Object.entries(units)),
      (day, [name, unit]) => {
        const [after, birthDate] = [{ ...ANN, dob: day * unit }, new Date(day * 864e5).toJSON().slice(0, 10)];
        expect(outcome(withSchema(after, [{ field: 'dob', name: `io.debezium.time.${name}` }]))).toMatchObject([
          { birthDate },
        ]);
        if (unit <= 864e5 || Math.abs(day) > 120) expect(outcome({ op: 'r', after })).toMatchObject([{ birthDate }]);
      },
    ),
    { seed: 1, numRuns: 30 },
  );
});

it('keeps the digits of big integers and decimals', () => {
  expect(outcome('{"op":"c","after":{"id":9007199254740993,"last_name":"Lee"}}')).toMatchObject([
    { id: '9007199254740993' },
  ]);
  expect(outcome({ op: 'c', after: { ...ANN, id: { scale: 0, value: 'AP8=' } } })).toMatchObject([{ id: '255' }]);
  const due = {
    field: 'due',
    type: 'bytes',
    name: 'org.apache.kafka.connect.data.Decimal',
    parameters: { scale: '2' },
  };
  expect(outcome(withSchema({ ...ANN, due: '+w==' }, [due]))).toMatchObject([{ extra: { due: '-0.05' } }]);
  expect(decimalText('AQ==', -2)).toBe('100');
});

it.each([
  ['MicroTime', 34_200_000_000, '09:30:00'],
  ['Time', 1500, '00:00:01.500'],
  ['MicroTime', -3_020_399_000_000, '-838:59:59'],
  ['NanoTime', 86_399e9, '23:59:59'],
  ['Date', 2_146_033_979, 'infinity'],
])('shows a %s of %d as the database does', (type, slot, text) => {
  const message = withSchema({ ...ANN, slot }, [{ field: 'slot', name: `io.debezium.time.${type}` }]);
  expect(outcome(message)).toMatchObject([{ extra: { slot: text } }]);
});

it('sets aside an ID that is a decimal with no schema to say so', () => {
  const advice = { reason: expect.stringContaining('decimal.handling.mode') };
  expect(outcome({ op: 'c', after: { ...ANN, id: 'BA==' } })).toEqual(advice);
  expect(outcome({ op: 'd', before: { id: 'GiSbHxCgbJav8g==' } })).toEqual(advice);
  expect(outcome(withSchema({ ...ANN, id: 'BA==' }, [{ field: 'id', type: 'string' }]))).toMatchObject([
    { id: 'BA==' },
  ]);
  expect(outcome({ op: 'c', after: { ...ANN, id: 'AB12' } })).toMatchObject([{ id: 'AB12' }]);
});

it('moves a member whose key changed, with the large value that the message left out', () => {
  const stored = { id: '6', firstName: 'Ann', lastName: 'Old', extra: { notes: 'long' } };
  const message = { op: 'u', before: { ...ANN, id: 6 }, after: { ...ANN, notes: '__debezium_unavailable_value' } };
  expect(outcome(message, {}, stored)).toEqual([{ remove: '6' }, { ...stored, id: '7', lastName: 'Lee' }]);
});

it('removes nobody for a delete in another table', () => {
  expect(outcome({ op: 'd', before: ANN })).toEqual([{ remove: '7' }]);
  expect(outcome({ op: 'd', before: { badge: 7 } }, { map: ['id=badge,lastName=sn'] })).toEqual([{ remove: '7' }]);
  expect(outcome({ op: 'd', before: { id: 7, total: 5 } })).toEqual({ reason: expect.stringContaining('names') });
  expect(outcome({ op: 'd', before: ANN, source: { table: 'staff' } }, { table: 'members' })).toEqual([]);
});

it.each(['', 'null', 'default', { schema: null, payload: null }, { ts_ms: 1 }, { source: {}, ddl: 'ALTER' }])(
  'passes over the notice %j',
  (notice) => expect(outcome(notice)).toEqual([]),
);

it('drops and hides values in messages of both kinds', () => {
  const [options, extra] = [
    { drop: ['salary'], private: ['ssn'] },
    { salary: '5', SSN: '123' },
  ];
  for (const message of [{ op: 'c', after: { ...ANN, ...extra } }, { member: { id: '7', lastName: 'Lee', extra } }]) {
    const reader = new MessageReader(options);
    reader.read(Buffer.from(JSON.stringify(message)));
    expect(reader.privateFields).toEqual(['extra.SSN']);
    expect(JSON.stringify(outcome(message, options))).toContain('"extra":{"SSN":"123"}');
  }
});

it('gives a reason for a version that a number cannot hold, and never throws', () => {
  expect(outcome('{"remove":"7","version":9007199254740993}')).toEqual({ reason: expect.stringContaining('2^53') });
  const envelope = fc.record({
    op: fc.constantFrom('c', 'u', 'd', 'x'),
    before: fc.jsonValue(),
    after: fc.jsonValue(),
  });
  fc.assert(
    fc.property(fc.oneof(fc.string(), fc.jsonValue(), envelope), (message) => Boolean(outcome(message))),
    { seed: 1 },
  );
});
