export const THEME_COOKIE = 'rollcall-theme';

/** `auto` follows the visitor's system. */
export function readTheme(cookie: string | undefined): 'light' | 'dark' | 'auto' {
  return cookie === 'light' || cookie === 'dark' ? cookie : 'auto';
}
