import { Site } from '../../lib/server/pages/site';
import { readSettings } from '../../lib/server/settings/settings';

/** How proxy.ts tells the layout the path and query, which Next.js gives only to pages. */
export const ADDRESS_HEADER = 'X-Rollcall-Address';

let site: Site | undefined;

/** Read at the first request, so that a build holds none of the operator's settings. */
export const currentSite = (): Site => (site ??= new Site(readSettings()));
