import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { MEMBER_FIELDS } from '../lib/contract/fields';
import { Autocomplete, es, Highlight, MemberCard, NameLookup, RollcallProvider, SignupForm } from '.';

const textOf = (element) =>
  renderToStaticMarkup(element)
    .replace(/<[^>]+>/g, '|')
    .replace(/\|+/g, '|');
const ANN = { id: 'A1', firstName: 'Ann', lastName: 'Lee', extra: {} };

test('Highlight takes ranges in any order, overlapping or past the end, and shows each letter once', () => {
  const ranges = Object.freeze([
    [4, 99],
    [0, 2],
    [1, 3],
    [50, 60],
  ]);
  expect(renderToStaticMarkup(<Highlight text="Ann <b>" ranges={ranges} />).replaceAll(' class="rc-mark"', '')).toBe(
    '<span><mark>An</mark><mark>n</mark> <mark>&lt;b&gt;</mark></span>',
  );
});

test.each([
  ['1961-03-09', 'Mar 9, 1961'],
  ['1961-02-30', '1961-02-30'],
  ['unknown', 'unknown'],
])('MemberCard shows the birth date %s as %s', (birthDate, shown) => {
  expect(textOf(<MemberCard member={{ ...ANN, birthDate }} />)).toContain(`|Birth date|${shown}|`);
});

test('MemberCard lists only the fields asked for that have a value', () => {
  const member = { ...ANN, extra: { Group: '7', Secret: 'x' } };
  const card = <MemberCard member={member} fields={['extra.Group', 'extra.constructor', 'phone', 'id']} />;
  expect(textOf(card)).toBe('|AL|Ann Lee|Group|7|Member ID|A1|');
});

test('MemberCard lists lines of coverage, and does not repeat the column that filled a field', () => {
  const coverages = [{ kind: 'DEN', plan: 'Bright', start: '2020-01-01' }];
  const text = textOf(<MemberCard member={{ ...ANN, sex: 'F', coverages, extra: { Gender: 'F', Grade: 'F' } }} />);
  expect(text).toMatch(/\|Sex\|F\|.*\|Coverage\|Bright \(DEN\), [^|]*2020 – …\|Grade\|F\|$/);
});

test('MemberCard shows every field that a member can have', () => {
  const lists = { otherPhones: ['p1', 'p2'], otherEmails: ['e1'], otherPostalCodes: ['z1'] };
  const member = { ...Object.fromEntries(MEMBER_FIELDS.map((field) => [field, field])), ...lists, extra: {} };
  const text = textOf(<MemberCard member={{ ...member, otherNames: [{ lastName: 'Roe' }] }} />);
  for (const value of [...MEMBER_FIELDS, 'p1|p2', 'e1', 'z1', 'firstName Roe']) expect(text).toContain(`|${value}|`);
});

test('a message that a translation lacks is said in English', () => {
  const { country, ...member } = es.member;
  const card = (
    <RollcallProvider messages={{ ...es, member }}>
      <MemberCard member={{ ...ANN, country: 'MX' }} fields={['lastName', 'country']} />
    </RollcallProvider>
  );
  expect(textOf(card)).toContain('|Apellidos|Lee|Country|MX|');
});

test('a Chinese name has the surname first and no space', () => {
  expect(textOf(<MemberCard member={{ ...ANN, firstName: '秀兰', lastName: '欧阳' }} fields={[]} />)).toBe(
    '|欧|欧阳秀兰|',
  );
});

test('the nearest message wins, and the rest come from further out', () => {
  const card = (
    <RollcallProvider messages={es}>
      <RollcallProvider messages={{ member: { id: 'Póliza', firstName: 'Outer' } }}>
        <MemberCard member={ANN} messages={{ firstName: 'Own', lastName: undefined }} />
      </RollcallProvider>
    </RollcallProvider>
  );
  expect(textOf(card)).toContain('|Póliza|A1|Own|Ann|Apellidos|Lee|');
});

test('NameLookup submits the ID of its choice only while the text is that name', () => {
  expect(renderToStaticMarkup(<NameLookup name="who" selected={ANN} />)).toContain('name="who" value="A1"');
  expect(renderToStaticMarkup(<NameLookup name="who" selected={ANN} value="Ann Leeson" />)).toContain(
    'name="who" value=""',
  );
});

test('Autocomplete passes class names to its parts, and native props to its input', () => {
  const markup = renderToStaticMarkup(
    <Autocomplete
      label="City"
      source={['Bern']}
      defaultValue="b"
      inline
      inputMode="search"
      className="outer"
      classNames={{ input: 'box', option: 'row' }}
    />,
  );
  expect(markup).toMatch(/^<div class="rc-field rc-autocomplete outer" data-state="open"/);
  expect(markup).toMatch(/<input[^>]* inputMode="search"[^>]* class="rc-input box"/);
  expect(markup).toContain('class="rc-option row"');
});

test('controls and classes come from every provider and the component, and reach the first step of signup', () => {
  const Input = (props) => <input data-own {...props} />;
  const Button = ({ variant, size, ...props }) => <button data-own={variant} {...props} />;
  const DatePicker = ({ inputProps }) => <input type="date" {...inputProps} />;
  const markup = renderToStaticMarkup(
    <RollcallProvider controls={{ Input, Button }} classNames={{ label: 'outer', input: 'box' }}>
      <SignupForm controls={{ birthDate: DatePicker }} classNames={{ label: 'inner' }} />
    </RollcallProvider>,
  );
  expect(markup.match(/class="rc-label outer inner"/g)).toHaveLength(4);
  expect(markup.match(/<input data-own="true"[^>]* class="box"/g)).toHaveLength(3);
  expect(markup).toContain('<input type="date"');
  expect(markup).toContain('<button data-own="primary"');
  expect(markup).not.toMatch(/rc-input|rc-button/);
});
