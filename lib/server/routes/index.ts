import { openApiDocument } from '../http/openapi';
import { isServed } from '../guards/parts';
import { route, type AnyRoute } from '../http/route';
import { eventsRoute } from './events';
import { healthRoute } from './health';
import { lookupRoutes } from './lookup';
import { duplicateRoutes } from './matching/duplicates';
import { fhirRoutes } from './matching/fhir';
import { matchRoutes } from './matching/match';
import { memberRoutes } from './members';
import { metricsRoute } from './metrics';
import { recordRoute } from './record';
import { signInRoutes } from './sign-in';
import { signupRoutes } from './signup/public';
import { suggestRoutes } from './suggest';

export const ROUTES: AnyRoute[] = [
  ...suggestRoutes,
  ...signupRoutes,
  ...lookupRoutes,
  recordRoute,
  eventsRoute,
  ...matchRoutes,
  ...fhirRoutes,
  ...duplicateRoutes,
  ...memberRoutes,
  ...signInRoutes,
  healthRoute,
  metricsRoute,
  route({
    method: 'GET',
    path: '/openapi.json',
    summary: 'This document',
    access: 'anyone',
    handle: (_, { basePath, gate, settings }): object => {
      const served = ROUTES.filter((route) => isServed(route, settings.site.serve, { toToken: true }));
      return openApiDocument(served, basePath, gate.cookieName('session'));
    },
  }),
];
