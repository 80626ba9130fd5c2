import * as z from 'zod';
import { version } from '../../../package.json';
import type { Access, AnyRoute } from './route';
import { errorBody } from './schemas';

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

/** Converts schemas, and gathers the named ones that they refer to. */
class Components {
  readonly schemas: Record<string, unknown> = {};

  convert(schema: z.ZodType, io: 'input' | 'output'): JsonSchema {
    // Wrapped, so that a named schema is referred to even where it is the whole body.
    const converted = z.toJSONSchema(z.object({ schema }), { io, unrepresentable: 'any' });
    const relinked = JSON.stringify(converted).replaceAll('"#/$defs/', '"#/components/schemas/');
    // Answers may gain fields, so none is described as closed.
    const reviver = (key: string, value: unknown): unknown =>
      key === 'additionalProperties' && value === false && io === 'output' ? undefined : value;
    const { $defs, properties } = JSON.parse(relinked, reviver) as JsonSchema;
    Object.assign(this.schemas, $defs);
    return properties!.schema as JsonSchema;
  }

  content(schema: z.ZodType, io: 'input' | 'output'): object {
    return { 'application/json': { schema: this.convert(schema, io) } };
  }
}

function parameters({ method, path, input }: AnyRoute, components: Components): object[] {
  const name = /\{(\w+)\}/.exec(path)?.[1];
  const query = method === 'GET' && input ? components.convert(input, 'input') : {};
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

function operation(route: AnyRoute, components: Components): object {
  const { method, path, summary, access, input, output, outputType, status = 200 } = route;
  const failure = components.content(errorBody, 'output');
  const text = outputType && { [outputType]: { schema: { type: 'string' } } };
  const failures = Object.entries(FAILURES).map(
    ([code, description]) => [code, { description, content: failure }] as const,
  );
  return {
    operationId: method.toLowerCase() + path.replace(/\W+(\w?)/g, (_, letter: string) => letter.toUpperCase()),
    summary,
    security: SECURITY[access],
    parameters: parameters(route, components),
    requestBody:
      method !== 'GET' && input ? { required: true, content: components.content(input, 'input') } : undefined,
    responses: {
      [status]: { description: 'Done', content: output ? components.content(output, 'output') : text },
      ...Object.fromEntries(failures),
    },
  };
}

/** The OpenAPI 3.1 document, made from the schemas that validate the requests. */
export function openApiDocument(routes: AnyRoute[], basePath: string, sessionCookie: string): object {
  const components = new Components();
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes.toSorted((a, b) => a.path.localeCompare(b.path))) {
    (paths[route.path] ??= {})[route.method.toLowerCase()] = operation(route, components);
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Rollcall', version, description: 'Find a person on a roster from whatever someone types.' },
    servers: [{ url: basePath || '/' }],
    paths,
    components: {
      schemas: components.schemas,
      securitySchemes: {
        token: { type: 'http', scheme: 'bearer', description: 'ROLLCALL_API_TOKEN' },
        session: { type: 'apiKey', in: 'cookie', name: sessionCookie, description: 'Set by signing in' },
      },
    },
  };
}
