import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { describes, isSamePerson } from './same-person';

/** From "First|Last|1980-03-04|Jr." */
function person(text) {
  const [firstName, lastName, birthDate, suffix] = text.split('|');
  return { firstName, lastName, birthDate, suffix };
}

describe('two holders of one ID', () => {
  it.each([
    ['Micheal|Okafor|1980-03-04', 'Michael|Okafor|1980-03-04'],
    ['Catherine|Doyle|1980-03-04', 'Katherine|Doyle|1980-03-04'],
    ['Sara|Doyle|1980-03-04', 'Sarah|Doyle|1980-03-04'],
    ['Jon|Doyle|1980-03-04', 'John|Doyle|1980-03-04'],
    ['Peggy|Doyle|1980-03-04', 'Margaret|Doyle|1980-03-04'],
    ['JOSE|MUNOZ|1980-03-04', 'José Luis|Muñoz Vega|1980-03-04'],
    ['Ann|Smith|1980-03-04', 'Ann|Kowalski|1980-03-04'],
    ['Ann|Smyth|1980-04-03', 'Ann|Smith|1980-03-04'],
    ['Ann|Smith|1980-03-05', 'Ann|Smith|1980-03-04'],
    ['Ann|Smith', 'Ann|Smith-Lee|1980-03-04'],
    ['Shen|Yutong|1980-03-04', 'Yutong|Shen|1980-03-04'],
    ['雨桐|沈|1980-03-04', 'Yutong|Shen|1980-03-04'],
    ['Kartini||1980-03-04', '|Kartini|1980-03-04'],
  ])('are one person: %s and %s', (a, b) => expect(isSamePerson(person(a), person(b))).toBe(true));

  it.each([
    ['Ann|Smith|1980-03-04', 'Bruno|Vasquez|1991-12-25'],
    ['Nora|Lind|1980-03-04', 'Signe|Lind|1980-03-04'],
    ['Daniel|Lind|1980-03-04', 'Danielle|Lind|1980-03-04'],
    ['Mario|Lind|1980-03-04', 'Maria|Lind|1980-03-04'],
    ['Jaylen|Lind|1980-03-04', 'Kaylen|Lind|1980-03-04'],
    ['Mary Ann|Lind|1980-03-04', 'Mary Beth|Lind|1980-03-04'],
    ['雨桐|沈|1980-03-04', '雨彤|沈|1980-03-04'],
    ['Walter|Lind|1955-10-30', 'Walter|Lind|1986-02-19'],
    ['Walter|Lind|1955-10-30|Sr.', 'Walter|Lind|1985-10-30|Jr.'],
    ['Ann|Smith', 'Ann|Kowalski'],
    ['Ann|Smith|1980-03-05', 'Ann|Kowalski|1980-03-04'],
    ['|Kartini|1980-03-04', 'Budi||1980-03-04'],
  ])('are two people: %s and %s', (a, b) => expect(isSamePerson(person(a), person(b))).toBe(false));

  it('are one person by a name that the record says they had', () => {
    const now = { ...person('Eleanor|Kowalski'), otherNames: [{ firstName: 'Edward', lastName: 'Smith' }] };
    expect(isSamePerson(person('Edward|Smith'), now)).toBe(true);
  });

  it('are judged alike in either order, and anyone is themselves', () => {
    const name = fc.constantFrom('', 'Ann', 'Anne', 'Anna Lee', 'Lee', 'Leigh', '沈', 'Shen', 'de la Cruz', '?');
    const birthDate = fc.constantFrom(undefined, '1980-03-04', '1980-04-03', '1999-12-31');
    const anyone = fc.record({ firstName: name, lastName: name, birthDate });
    const property = fc.property(
      anyone,
      anyone,
      (a, b) => isSamePerson(a, a) && isSamePerson(a, b) === isSamePerson(b, a),
    );
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});

it('typed values describe someone only by the whole name and the birth date', () => {
  const ann = person('Ann|Smith|1980-03-04');
  const typed = ['Ann|Smyth|1980-03-04', 'Ann|Kowalski|1980-03-04', '|Smith|1980-03-04', 'Ann|Smith'];
  expect(typed.map((text) => describes(person(text), ann))).toEqual([true, false, false, false]);
});
