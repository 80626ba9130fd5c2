import type { Fetch } from '../request';
import { serve, type Conditions } from './network';
import { routesOf, type Scenario } from './scenarios';

export interface MockOptions extends Conditions {
  /** A server that is set up in another way, or is in another state, than the usual one. */
  scenario?: Scenario;
}

/** A `fetch` for `RollcallProvider` that answers in the browser, from a few invented people. */
export function createMockFetch(options: MockOptions = {}): Fetch {
  return serve(routesOf(options.scenario), options);
}
