import { z } from 'zod';
import { openApiDocument } from '../openapi';
import { route, type Route } from '../route';
import { healthRoute } from './health';
import { lookupRoutes } from './lookup';
import { matchRoutes } from './match';
import { memberRoutes } from './members';
import { recordRoute } from './record';
import { signInRoutes } from './sign-in';
import { signupRoutes } from './signup';
import { suggestRoutes } from './suggest';

export const ROUTES: Route[] = [
  ...suggestRoutes,
  ...signupRoutes,
  ...lookupRoutes,
  recordRoute,
  ...matchRoutes,
  ...memberRoutes,
  ...signInRoutes,
  healthRoute,
  route({
    method: 'GET',
    path: '/openapi.json',
    summary: 'This document',
    access: 'anyone',
    output: z.looseObject({ openapi: z.string() }),
    handle: (_, { basePath, gate }): object => openApiDocument(ROUTES, basePath, gate.cookieName('session')),
  }),
];
