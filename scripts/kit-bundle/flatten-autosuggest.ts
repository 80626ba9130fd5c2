import commonjs from '@rollup/plugin-commonjs';
import type { Plugin } from 'esbuild';
import path from 'node:path';
import { rollup } from 'rollup';

/**
 * react-autosuggest is published as CommonJS, which esbuild wraps in a function for each file. Rollup turns the same
 * code into one ES module, which a host's minifier and gzip make over 1 kB smaller.
 */
export const flattenAutosuggest: Plugin = {
  name: 'flatten-autosuggest',
  setup(bundler) {
    bundler.onLoad({ filter: /react-autosuggest[\\/]dist/ }, async ({ path: input }) => {
      const bundle = await rollup({
        input,
        external: (id) => !id.startsWith('.') && !id.startsWith('\0') && !path.isAbsolute(id),
        plugins: [
          // The two spellings mean the same, but Rollup flattens only the second.
          { name: 'dot-notation', transform: (code) => code.replaceAll('exports["default"]', 'exports.default') },
          commonjs({ strictRequires: false }),
        ],
      });
      return { contents: (await bundle.generate({ format: 'es' })).output[0].code };
    });
  },
};
