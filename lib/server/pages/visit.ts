import type { Language, SitePart } from '../settings/site';

/** Lets the server send the visitor's choice of light or dark at once, with no flash and no inline script. */
export const MODE_COOKIE = 'rollcall-theme';

/** A member's choice of language, which a reload must not undo. */
export const LANGUAGE_COOKIE = 'rollcall-language';

export const readMode = (cookie?: string): Visit['mode'] => (cookie === 'light' || cookie === 'dark' ? cookie : 'auto');

export const asksForBare = (search: string): boolean => new URLSearchParams(search).has('bare');

export type PageName = SitePart | 'home';

/** All that a page is told by the server. It is sent to the browser, so it holds nothing secret. */
export interface Visit {
  /** Absent when the address is not one of Rollcall's pages. */
  page?: PageName;
  /** The address's query, with its `?`. */
  search: string;
  /** A story of the gallery with nothing round it. It reads nothing from the server, so any site may frame it. */
  isBare: boolean;
  /** `auto` follows the visitor's system. */
  mode: 'light' | 'dark' | 'auto';
  language: Language;
  /** What stands before every path, such as `/people`. Usually empty. */
  root: string;
  /** The pages that this one may link to. A member's page is given none. */
  links: Partial<Record<PageName, string>>;
  /** The site is an operator's, with their name or logo, and never mentions Rollcall. */
  isBranded: boolean;
  name?: string;
  logo?: string;
  icon: string;
  stylesheet?: string;
  helpContact?: string;
  consentText?: string;
}
