import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { readSettings } from '../settings/settings';
import { colourTheme, contrast, readColour } from './colour-theme';
import { Site } from './site';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'rollcall-site-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

function file(name, content) {
  fs.writeFileSync(path.join(folder, name), content);
  return path.join(folder, name);
}

const siteWith = (env) => new Site(readSettings(env));
const visit = (env, pathname, headers = {}) => siteWith(env).visit({ pathname, search: '' }, new Headers(headers));

describe('the site', () => {
  it.each([
    [{}, undefined],
    [{ ROLLCALL_THEME: '1450a3' }, undefined],
    [{ ROLLCALL_NAME: 'Acme' }, '/signup'],
    [{ ROLLCALL_LOGO: file('logo.PNG', 'x') }, '/signup'],
    [{ ROLLCALL_SERVE: 'gallery, console' }, '/lookup'],
    [{ ROLLCALL_SERVE: 'signup', ROLLCALL_URL: 'https://example.com/people/' }, '/people/signup'],
  ])('with %j leads from / to %s', (env, firstPage) => {
    expect(siteWith(env).firstPage).toBe(firstPage);
    expect(siteWith(env).pageAt('/')).toBe(firstPage ? undefined : 'home');
  });

  it('links agents to what is served, and members to nothing else', () => {
    const env = { ROLLCALL_SERVE: 'signup,console' };
    expect(visit(env, '/lookup').links).toEqual({ signup: '/signup', console: '/lookup' });
    expect(visit({}, '/signup').links).toEqual({});
    expect(visit(env, '/gallery')).toMatchObject({ page: undefined });
    expect(visit({}, '/singup').links).toEqual({ signup: '/signup' });
  });

  it("opens signup in the operator's language, else in the first of the browser's that it has", () => {
    const browser = { 'Accept-Language': 'fr-CA, ZH-hant;q=0.8, es;q=0.5' };
    expect(visit({}, '/signup', browser).language).toBe('zh');
    expect(visit({}, '/signup').language).toBe('en');
    expect(visit({ ROLLCALL_LANGUAGE: 'es-MX' }, '/signup', browser).language).toBe('es');
    expect(visit({ ROLLCALL_LANGUAGE: 'es' }, '/lookup', browser).language).toBe('en');
  });

  it.each([
    ['ROLLCALL_LOGO', path.join(folder, 'none.svg'), /none\.svg, which cannot be read \(ENOENT\)/],
    ['ROLLCALL_LOGO', 'https://example.com/logo.svg', /a file on this machine/],
    ['ROLLCALL_LOGO', file('logo.pdf', 'x'), /SVG, PNG/],
    ['ROLLCALL_LOGO', file('large.png', Buffer.alloc(1_000_001)), /at most 1 MB/],
    ['ROLLCALL_THEME', 'blue', /a colour such as/],
    ['ROLLCALL_LANGUAGE', 'fr', /en, es, zh/],
    ['ROLLCALL_SERVE', 'signup,lookup', /signup, console, gallery/],
  ])('refuses %s=%s by name', (name, value, cause) => {
    expect(() => siteWith({ [name]: value })).toThrow(new RegExp(`^${name} .*${cause.source}`));
  });
});

describe('a theme from one colour', () => {
  it('keeps a colour that can be read', () => {
    expect(colourTheme(readColour('#1450A3'))).toMatch(/^:root \{ --rc-accent: #1450a3;/);
    expect(readColour('f08')).toEqual([255, 0, 136]);
    expect(contrast(readColour('767676'), readColour('fff'))).toBeCloseTo(4.54);
  });

  it('can be read, light and dark, whatever the colour', () => {
    const level = fc.integer({ min: 0, max: 255 });
    const isReadable = fc.property(fc.tuple(level, level, level), (colour) => {
      for (const rule of colourTheme(colour).split('\n')) {
        const token = (name) => readColour(new RegExp(`--rc-${name}: (#\\w+)`).exec(rule)[1]);
        for (const text of ['accent', 'text', 'muted']) {
          for (const behind of ['on-accent', 'accent-soft', 'surface', 'sunken']) {
            expect(contrast(token(text), token(behind))).toBeGreaterThanOrEqual(4.5);
          }
        }
      }
    });
    fc.assert(isReadable, { seed: 1, examples: [[[255, 238, 0]], [[0, 0, 0]], [[255, 255, 255]]] });
  });
});
