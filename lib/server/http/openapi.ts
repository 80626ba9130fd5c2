import * as z from 'zod';
import answers from '../../../generated/answers.json';
import { version } from '../../../package.json';
import type { Access, AnyRoute } from './route';

type JsonSchema = z.core.JSONSchema.JSONSchema;

const SECURITY: Record<Access, Record<string, []>[]> = {
  anyone: [],
  agent: [{ token: [] }, { session: [] }],
  token: [{ token: [] }],
};

const FAILURES = {
  400: 'The input is not valid; `fields` says where',
  401: 'Credentials or a proof are missing or wrong',
  429: 'Too many requests or records; see Retry-After',
  503: 'The engine does not answer; see Retry-After',
  default: 'Any other failure',
};

/** From the types that the handlers return, by scripts/describe-answers.ts. */
const ANSWERS: Record<string, object | undefined> = answers.routes;

const asJson = (schema: object): object => ({ 'application/json': { schema } });

function inputSchema(input: z.ZodType): JsonSchema {
  const { $schema, ...schema } = z.toJSONSchema(input, { io: 'input', unrepresentable: 'any' });
  return schema;
}

function parameters({ method, path, input }: AnyRoute): object[] {
  const name = /\{(\w+)\}/.exec(path)?.[1];
  const query = method === 'GET' && input ? inputSchema(input) : {};
  return [
    ...(name ? [{ name, in: 'path', required: true, schema: { type: 'string' } }] : []),
    ...Object.entries(query.properties ?? {}).map(([name, schema]) => ({
      name,
      in: 'query',
      required: query.required?.includes(name) ?? false,
      schema,
    })),
  ];
}

function operation(route: AnyRoute): object {
  const { method, path, summary, access, input, outputType, status = 200 } = route;
  const answer = ANSWERS[`${method} ${path}`];
  const failure = route.failure
    ? { [outputType!]: { schema: { type: 'object' } } }
    : asJson({ $ref: '#/components/schemas/Error' });
  const text = outputType && { [outputType]: { schema: { type: 'string' } } };
  const failures = Object.entries(FAILURES).map(
    ([code, description]) => [code, { description, content: failure }] as const,
  );
  return {
    operationId: method.toLowerCase() + path.replace(/\W+(\w?)/g, (_, letter: string) => letter.toUpperCase()),
    summary,
    security: SECURITY[access],
    parameters: parameters(route),
    requestBody: method !== 'GET' && input ? { required: true, content: asJson(inputSchema(input)) } : undefined,
    responses: {
      [status]: {
        description: 'Done',
        content: answer ? { [outputType ?? 'application/json']: { schema: answer } } : text,
      },
      ...Object.fromEntries(failures),
    },
  };
}

/** The OpenAPI 3.1 document, made from the schemas that validate the requests and the types of the answers. */
export function openApiDocument(routes: AnyRoute[], basePath: string, sessionCookie: string): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes.toSorted((a, b) => a.path.localeCompare(b.path))) {
    (paths[route.path] ??= {})[route.method.toLowerCase()] = operation(route);
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Rollcall', version, description: 'Find a person on a roster from whatever someone types.' },
    servers: [{ url: basePath || '/' }],
    paths,
    components: {
      schemas: answers.schemas,
      securitySchemes: {
        token: { type: 'http', scheme: 'bearer', description: 'ROLLCALL_API_TOKEN' },
        session: { type: 'apiKey', in: 'cookie', name: sessionCookie, description: 'Set by signing in' },
      },
    },
  };
}
