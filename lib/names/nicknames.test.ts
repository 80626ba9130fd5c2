import { describe, expect, it } from 'vitest';
import { BUILT_IN_NICKNAMES as names, Nicknames } from './nicknames';
import englishMen from './nicknames/english-men.json';
import englishWomen from './nicknames/english-women.json';
import otherGivenNames from './nicknames/other-given-names.json';
import otherLanguages from './nicknames/other-languages.json';
import spanish from './nicknames/spanish.json';
import translations from './nicknames/translations.json';

describe('Nicknames', () => {
  it.each([
    ['robert', 'bob', 'direct'],
    ['mary', 'polly', 'direct'],
    ['abigail', 'nabby', 'direct'],
    ['francisco', 'pancho', 'direct'],
    ['stephen', 'steven', 'direct'],
    ['bob', 'rob', 'sibling'],
    ['john', 'juan', 'sibling'],
    ['daniel', 'danielle', undefined],
    ['tyrone', 'tyson', undefined],
    ['constructor', 'bob', undefined],
  ])('links %s and %s both ways as %s', (a, b, link) => {
    expect([names.related(a).get(b), names.related(b).get(a)]).toEqual([link, link]);
  });

  it("adds an operator's pairs to one table only", () => {
    const own = new Nicknames([['Robert', 'Skip']]);
    expect(own.related('skip').get('robert')).toBe('direct');
    expect(own.related('robert').get('bob')).toBe('direct');
    expect(names.related('skip').size).toBe(0);
  });

  it('tells a given name from a pet name and a typing error', () => {
    const words = ['danielle', 'jack', 'tara', 'nabby', 'dnaiel'];
    expect(words.filter((word) => names.isGivenName(word))).toEqual(['danielle', 'jack', 'tara']);
  });

  it('takes two full names for one person only if they are spellings, or the operator says so', () => {
    expect(names.areInterchangeable('bob', 'robert')).toBe(true);
    expect(names.areInterchangeable('kathryn', 'catherine')).toBe(true);
    expect(names.areInterchangeable('ellen', 'helen')).toBe(false);
    expect(new Nicknames([['Helen', 'Ellen']]).areInterchangeable('ellen', 'helen')).toBe(true);
  });

  it('holds only folded words, so that every entry can be found', () => {
    const tables = [englishMen, englishWomen, spanish, otherLanguages].flatMap((table) => Object.entries(table).flat());
    const lines = [...tables, ...translations, ...otherGivenNames];
    expect(lines.filter((line) => !/^[a-z]+( [a-z]+)*$/.test(line))).toEqual([]);
  });
});
