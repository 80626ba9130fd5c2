import path from 'node:path';
import { bundleKit } from './kit-bundle';

await bundleKit(path.resolve(import.meta.dirname, '../dist'));
