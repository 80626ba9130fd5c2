import { expect, test } from 'vitest';
import { filterItems, readAnswer, usualLabel, withQuery } from './source';

test('labels that start with the text come first, and the list is read no further than the limit needs', () => {
  const labels = ['New York', 'Boston', 'York', 'Yorba Linda'];
  expect(filterItems(labels, 'yor', usualLabel, 10)).toEqual(['York', 'Yorba Linda', 'New York']);
  expect(filterItems(labels, 'york new', usualLabel, 10)).toEqual(['New York']);
  expect(filterItems(labels, '', usualLabel, 2)).toEqual(['New York', 'Boston']);
});

test('typed text stays one parameter of a URL, even with half a character in it', () => {
  const { searchParams } = new URL(withQuery('https://example.com/?field=city', 'a&field=x#\ud83d'));
  expect([...searchParams]).toEqual([
    ['field', 'city'],
    ['q', 'a&field=x#\ufffd'],
  ]);
});

test('an answer without a list is a failure, not "no results"', () => {
  expect(readAnswer({ suggestions: ['a'], didYouMean: 'b' })).toMatchObject({ items: ['a'], didYouMean: 'b' });
  for (const body of [undefined, 'text', { items: 3 }]) expect(() => readAnswer(body)).toThrow('must give an array');
});
