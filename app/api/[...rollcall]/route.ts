import { createRollcall } from '../../../lib/server/index';

export const { GET, POST, PUT, DELETE } = createRollcall({ basePath: '/api' });
