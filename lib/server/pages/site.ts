import { parse as parseCookies } from 'cookie';
import type { Settings } from '../settings/settings';
import { LANGUAGES, SITE_PARTS, type Language } from '../settings/site';
import { ICON, readLogo, readTheme, type SiteFile } from './site-files';
import { asksForBare, LANGUAGE_COOKIE, MODE_COOKIE, readMode, type PageName, type Visit } from './visit';

export const PAGE_PATHS: Record<PageName, string> = {
  home: '/',
  signup: '/signup',
  console: '/lookup',
  gallery: '/gallery',
};

function browserLanguage(headers: Headers): Language {
  const wanted = (headers.get('Accept-Language') ?? '').split(',').map((tag) => /[a-z]+/.exec(tag.toLowerCase())?.[0]);
  return wanted.find((tag): tag is Language => LANGUAGES.some((known) => known === tag)) ?? 'en';
}

/** What the operator's settings make of the pages, the same under `rollcall serve` and under Next.js. */
export class Site {
  /** Where `/` leads when the home page is not served. */
  readonly firstPage?: string;
  readonly files: SiteFile[];
  private readonly served: PageName[];
  private readonly look: Pick<Visit, 'isBranded' | 'name' | 'logo' | 'icon' | 'stylesheet' | 'helpContact'>;

  /** Throws, naming the setting, when the logo or the theme cannot be used. */
  constructor(private readonly settings: Settings) {
    const { site, publicPath: root } = settings;
    const [logo, theme] = [readLogo(site), readTheme(site)];
    const isBranded = Boolean(site.name ?? logo);
    const parts = SITE_PARTS.filter((part) => site.serve.includes(part));
    // The home page presents Rollcall and links to every part.
    const hasHome = !isBranded && parts.length === SITE_PARTS.length;
    const icon = isBranded ? logo : ICON;
    this.served = hasHome ? ['home', ...parts] : parts;
    this.firstPage = hasHome ? undefined : parts[0] && root + PAGE_PATHS[parts[0]];
    this.files = [icon, theme].filter((file) => file !== undefined);
    this.look = {
      isBranded,
      name: isBranded ? site.name : 'Rollcall',
      logo: logo && root + logo.path,
      icon: icon ? root + icon.path : 'data:,',
      stylesheet: theme && root + theme.path,
      helpContact: site.helpContact,
    };
  }

  pageAt(pathname: string): PageName | undefined {
    return this.served.find((page) => PAGE_PATHS[page] === pathname);
  }

  visit({ pathname, search }: Pick<URL, 'pathname' | 'search'>, headers: Headers): Visit {
    const page = this.pageAt(pathname);
    // A mistyped address may be a member's. The other pages are in English only.
    const isForMembers = page === 'signup' || page === undefined;
    const cookies = parseCookies(headers.get('Cookie') ?? '');
    const chosen = LANGUAGES.find((language) => language === cookies[LANGUAGE_COOKIE]);
    return {
      ...this.look,
      page,
      search,
      isBare: page === 'gallery' && asksForBare(search),
      mode: readMode(cookies[MODE_COOKIE]),
      language: isForMembers ? (chosen ?? this.settings.site.language ?? browserLanguage(headers)) : 'en',
      root: this.settings.publicPath,
      links: Object.fromEntries(
        this.linkedFrom(page).map((other) => [other, this.settings.publicPath + PAGE_PATHS[other]]),
      ),
      consentText: this.settings.consentText,
    };
  }

  private linkedFrom(page: PageName | undefined): PageName[] {
    if (page === undefined) return this.served.filter((other) => other === 'signup');
    return page === 'signup' ? [] : this.served;
  }
}
