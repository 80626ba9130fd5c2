import { expect, test } from 'vitest';
import { controlValues, readView, writeView } from './view';

const read = (query) => readView(new URLSearchParams(query));

test('an address holds only what differs from the defaults, and reads back the same', () => {
  const address = '?story=a&mode=dark&prop.text=a+%26+b&token.dark.accent=%23112233';
  expect(writeView(read(`${address}&language=en`))).toBe(address);
});

test('an address cannot set an unknown choice, or a token that is not a colour or a length', () => {
  expect(read('theme=constructor&delay=-1&token.light.surface=url(/x)&token.sizes.radius=9999px')).toEqual(read(''));
});

test('an address sets only the props that have a control, each in its own type', () => {
  const { props } = read('prop.limit=many&prop.disabled=true&prop.debounceMs=0&prop.source=/elsewhere');
  expect(controlValues({ limit: 5, disabled: false, debounceMs: 150 }, props)).toEqual({
    limit: 5,
    disabled: true,
    debounceMs: 0,
  });
});
