import { openElasticsearch } from './elasticsearch/elasticsearch-engine';
import { openEmbedded } from './embedded/embedded-engine';
import type { Engine, EngineConfig } from './engine';

/** Does no I/O: files and connections open on first use. */
export function openEngine(config: EngineConfig): Engine {
  return config.kind === 'embedded' ? openEmbedded(config.folder) : openElasticsearch(config);
}
