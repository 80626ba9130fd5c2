/**
 * What a `<script>` needs to start axe in a frame. axe's own `source` will not do, since a bundler has rewritten it.
 * Next.js serves the file that is named here. The other builds replace this module: see scripts/pages-bundle.ts.
 */
export const axeScript: { src: string } | { textContent: string } = {
  src: new URL('../../node_modules/axe-core/axe.min.js', import.meta.url).href,
};
