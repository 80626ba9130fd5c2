// The gallery as a folder of files. What a server would tell the page, it reads from the browser.
import { parse as parseCookies } from 'cookie';
import { createRoot } from 'react-dom/client';
import { asksForBare, MODE_COOKIE, readMode, type Visit } from '../../../lib/server/pages/visit';
import { Document } from '../../shell/Document';
import GalleryPage from '../page';

/** A sandboxed frame may not read cookies. */
function rememberedMode(): string | undefined {
  try {
    return parseCookies(document.cookie)[MODE_COOKIE];
  } catch {
    return undefined;
  }
}

const visit: Visit = {
  page: 'gallery',
  search: location.search,
  isBare: asksForBare(location.search),
  mode: readMode(rememberedMode()),
  language: 'en',
  root: '',
  links: {},
  isBranded: false,
  name: 'Rollcall',
  icon: 'icon.svg',
};

createRoot(document).render(
  <Document visit={visit}>
    {/* React takes the document over, and drops the tag that index.html has. */}
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <GalleryPage />
  </Document>,
);
