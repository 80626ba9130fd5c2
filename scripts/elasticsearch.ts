// Runs a throwaway Elasticsearch node on loopback until interrupted.
import { parseArgs } from 'node:util';
import { startElasticsearch } from '../test/support/elasticsearch-node';

const { values } = parseArgs({ options: { version: { type: 'string' }, heap: { type: 'string' } } });
const node = await startElasticsearch(values);
console.log(`ELASTICSEARCH_URL=${node.url}`);
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void node.stop());
