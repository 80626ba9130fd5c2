// What lib/server/pages/pages.ts does for `rollcall serve`, this does for `next dev` and `next start`.
import { NextResponse, type NextRequest } from 'next/server';
import { ADDRESS_HEADER, currentSite } from './app/shell/current-site';
import { FILE_POLICY, newNonce, pagePolicy, securityHeaders } from './lib/server/pages/headers';
import { PAGE_PATHS } from './lib/server/pages/site';
import { cacheControlOf } from './lib/server/pages/site-files';

export function proxy(request: NextRequest): NextResponse {
  const site = currentSite();
  const { pathname, search } = request.nextUrl;
  if (pathname === '/' && site.firstPage) return NextResponse.redirect(new URL(site.firstPage + search, request.url));

  const file = site.files.find(({ path }) => path === pathname);
  if (file) {
    const headers = { 'Content-Type': file.type, 'Cache-Control': cacheControlOf(file) };
    return new NextResponse(new Uint8Array(file.body), {
      headers: { ...securityHeaders(FILE_POLICY, request.headers), ...headers },
    });
  }

  const { isBare } = site.visit(request.nextUrl, request.headers);
  const policy = pagePolicy(newNonce(), { isBare, isDevelopment: process.env.NODE_ENV === 'development' });
  const headers = new Headers(request.headers);
  // Next.js reads the nonce for its own scripts from the request's header.
  headers.set('Content-Security-Policy', policy);
  headers.set(ADDRESS_HEADER, pathname + search);
  const changes = { request: { headers }, headers: securityHeaders(policy, request.headers) };
  const isLeftOut = Object.values(PAGE_PATHS).includes(pathname) && !site.pageAt(pathname);
  return isLeftOut ? NextResponse.rewrite(new URL('/not-served', request.url), changes) : NextResponse.next(changes);
}

export const config = { matcher: '/((?!api/|_next/static/).*)' };
