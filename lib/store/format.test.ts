// What the current format stores. If this fails, stored rosters would be misread, so the format version must go up.
import { expect, it } from 'vitest';
import { member } from '../../test/support/stores';
import { CensusTaker } from './catalog/census';
import { encodeCensuses } from './catalog/census-bytes';
import { indexMember } from './terms';
import { RosterWords } from './word-entries';

const JOERG = member('A-7', 'Jörg', 'St. Clair', {
  middleName: '志',
  suffix: 'Junior',
  birthDate: '1955-02-11',
  email: 'J@Example.com',
  phone: '+1 (617) 555-0142 x3',
  address: '1 Elm St',
  city: 'New York',
  postalCode: '2139',
  status: 'active',
  updatedAt: '2026-01-05',
  extra: { Ward: 'Phil 4' },
});

it('indexes a member by the same terms', () => {
  const { terms, nameSounds, standing } = indexMember(JOERG, ['Ward']);
  expect([terms.join(' ').replaceAll('\u00a0', '␣'), nameSounds.join(' '), standing]).toMatchInlineSnapshot(`
    [
      "b:1955-02-11 z:02139 c:new␣york u:active y:1955 bd:02-11 i:a7 i<7a e:j@example.com e<moc.elpmaxe@j p:6175550142 p<2410555716 a:1elmst a<tsmle1 a~1almst d:20260105 d<50106202 x57617264:phil4 x57617264<4lihp x57617264~fl4 j:7 h:1.elm 4:stclair 5:st 5:clair 4:saintclair 5:saint 0:jorg w:jorg.stclair w:jorg.saintclair 0:joerg w:joerg.stclair w:joerg.saintclair 2:志 2:zhi 6:jr",
      "STKLR ST KLR SNTKLR SNT JRK ARK JRK ARK J",
      1101279198976,
    ]
  `);
});

it('keys and spells vocabulary entries in the same way', () => {
  const words = new RosterWords();
  words.add(JOERG);
  expect([...words.entries()].map(({ key, inputs }) => `${key}: ${inputs.join(' ')}`)).toMatchInlineSnapshot(`
    [
      "firstName//jorg: jorg joerg",
      "lastName//stclair: stclair clair saintclair",
      "city//newyork: newyork york",
    ]
  `);
});

it('encodes the catalog in the same bytes', () => {
  const taker = new CensusTaker();
  taker.add(member('1', 'Ann', 'Lee', { state: 'MA' }));
  expect(encodeCensuses([taker.census()]).toString('base64')).toMatchInlineSnapshot(
    `"eAAAAAYAAABhbm5sZWUAAAwAAAAAAAAAAwAAAAYAAAAYAAAA1KEaBAAAAADTqWsI1X8hGQAAAABuqSsICAAAAAAAAAACAAAACAAAAAEAAAAAAAAABAAAAAwAEAADAAAAZW1hAAgAAAAAAAAAAwAAAAQAAAABAAAA"`,
  );
});
