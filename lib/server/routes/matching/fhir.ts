import * as z from 'zod';
import { version } from '../../../../package.json';
import { RollcallError, type ErrorBody } from '../../../contract/errors';
import { checkInput } from '../../http/input';
import { route } from '../../http/route';
import { matchInput } from './match';
import { entriesOf, requestFrom, type FhirMatch } from './patients';

export interface FhirBundle {
  resourceType: 'Bundle';
  type: 'searchset';
  total: number;
  entry?: FhirMatch[];
}

const FHIR_JSON = 'application/fhir+json';

/** FHIR's type of issue, by the status. */
const ISSUE_TYPES: Record<number, string> = {
  400: 'invalid',
  401: 'login',
  403: 'forbidden',
  404: 'not-found',
  413: 'too-long',
  429: 'throttled',
  503: 'transient',
};

const asOutcome = ({ message }: ErrorBody['error'], status: number): object => ({
  resourceType: 'OperationOutcome',
  issue: [{ severity: 'error', code: ISSUE_TYPES[status] ?? 'exception', diagnostics: message }],
});

const patient = z.looseObject({ resourceType: z.literal('Patient') });
const parameters = z.object({
  resourceType: z.literal('Parameters'),
  parameter: z.array(
    z.discriminatedUnion('name', [
      z.object({ name: z.literal('resource'), resource: patient }),
      z.object({ name: z.literal('onlyCertainMatches'), valueBoolean: z.boolean() }),
      z.object({ name: z.literal('count'), valueInteger: z.int().min(1) }),
    ]),
  ),
});

type Input = z.output<typeof parameters | typeof patient>;

function readParameters(input: Input): { resource: Record<string, unknown>; onlyCertain: boolean; count?: number } {
  if (input.resourceType === 'Patient') return { resource: input, onlyCertain: false };
  const [resource, another] = input.parameter.flatMap((one) => (one.name === 'resource' ? one.resource : []));
  if (!resource || another)
    throw new RollcallError('invalid_input', 'Give one parameter named resource, with a Patient.');
  return {
    resource,
    onlyCertain: input.parameter.some((one) => one.name === 'onlyCertainMatches' && one.valueBoolean),
    count: input.parameter.find((one) => one.name === 'count')?.valueInteger,
  };
}

export const fhirRoutes = [
  route({
    method: 'POST',
    path: '/fhir/Patient/$match',
    summary: "FHIR R4's $match: grade the members who could be this Patient",
    access: 'agent',
    outputType: FHIR_JSON,
    failure: asOutcome,
    input: z.discriminatedUnion('resourceType', [parameters, patient]),
    async handle(input, { roster, find, audit }): Promise<FhirBundle> {
      const { resource, onlyCertain, count } = readParameters(input);
      const { matches } = await find('match', roster, checkInput(matchInput, requestFrom(resource)));
      const shown = matches.filter(({ grade }) => !onlyCertain || grade === 'certain').slice(0, count);
      await audit(
        'match',
        shown.map(({ member }) => member.id),
      );
      return {
        resourceType: 'Bundle',
        type: 'searchset',
        total: shown.length,
        entry: shown.length > 0 ? entriesOf(shown) : undefined,
      };
    },
  }),

  // Some clients will not call a server before they have read this.
  route({
    method: 'GET',
    path: '/fhir/metadata',
    summary: "FHIR's statement of what is served",
    access: 'anyone',
    part: 'console',
    outputType: FHIR_JSON,
    failure: asOutcome,
    handle: (): object => ({
      resourceType: 'CapabilityStatement',
      status: 'active',
      date: new Date().toISOString().slice(0, 10),
      kind: 'instance',
      software: { name: 'Rollcall', version },
      implementation: { description: 'Matches a Patient against a roster' },
      fhirVersion: '4.0.1',
      format: ['json'],
      rest: [
        {
          mode: 'server',
          resource: [
            {
              type: 'Patient',
              operation: [{ name: 'match', definition: 'http://hl7.org/fhir/OperationDefinition/Patient-match' }],
            },
          ],
        },
      ],
    }),
  }),
];
