import { createRollcall } from '../../../lib/server';

export const { GET, POST, PUT, DELETE } = createRollcall({ basePath: '/api' });
