// The JSON Schema of each route's answer, read by the compiler from what the route's handler returns.
import path from 'node:path';
import ts from 'typescript';

const ROOT = path.resolve(import.meta.dirname, '..');
const [ROUTES, CONTRACT] = ['/lib/server/routes/', '/lib/contract/'];

/** Generated clients know these types by other names. */
const PUBLISHED_NAMES: Record<string, string> = {
  ErrorBody: 'Error',
  SignupFormDescription: 'SignupForm',
};

/** A number is whole unless its field has such a name. The test of every route's answers finds one that is missed. */
const FRACTIONS = /score|weight|probability|share|seconds/i;

type Schema = Record<string, unknown>;

export interface AnswerSchemas {
  /** By method and path. A route that answers no JSON is left out. */
  routes: Record<string, Schema>;
  schemas: Record<string, Schema>;
}

const sorted = <Value>(record: Record<string, Value>): Record<string, Value> =>
  Object.fromEntries(Object.entries(record).sort(([a], [b]) => (a < b ? -1 : 1)));

const isAbsent = (type: ts.Type): boolean => Boolean(type.flags & (ts.TypeFlags.VoidLike | ts.TypeFlags.Never));
const membersOf = (type: ts.Type): ts.Type[] => (type.isUnion() ? type.types : [type]);

class Describer {
  readonly named: Record<string, Schema> = {};

  constructor(private readonly checker: ts.TypeChecker) {}

  anyOf(types: ts.Type[], isFraction = false): Schema {
    const literals = types.map((type) => this.literalOf(type)).filter((value) => value !== undefined);
    const choices = types
      .filter((type) => this.literalOf(type) === undefined)
      .map((type) => this.one(type, isFraction));
    for (const type of new Set(literals.map((value) => typeof value))) {
      // Sorted, since the compiler's order depends on which files it happened to read first.
      const values = literals.filter((value) => typeof value === type).sort();
      choices.push(type === 'boolean' && values.length === 2 ? { type } : { type, enum: values });
    }
    return choices.length === 1 ? choices[0]! : { anyOf: choices };
  }

  private of(type: ts.Type, isFraction = false): Schema {
    const present = membersOf(type).filter((member) => !isAbsent(member));
    return this.anyOf(present, isFraction);
  }

  private literalOf(type: ts.Type): string | number | boolean | undefined {
    if (type.isStringLiteral() || type.isNumberLiteral()) return type.value;
    return type.flags & ts.TypeFlags.BooleanLiteral ? this.checker.typeToString(type) === 'true' : undefined;
  }

  private one(type: ts.Type, isFraction: boolean): Schema {
    const { checker } = this;
    if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return {};
    if (type.flags & ts.TypeFlags.StringLike) return { type: 'string' };
    if (type.flags & ts.TypeFlags.Number) return { type: isFraction ? 'number' : 'integer' };
    if (type.flags & ts.TypeFlags.Null) return { type: 'null' };
    if (checker.isArrayType(type) || checker.isTupleType(type)) {
      const items = checker.getTypeArguments(type as ts.TypeReference).map((item) => this.of(item, isFraction));
      if (checker.isArrayType(type)) return { type: 'array', items: items[0] };
      return { type: 'array', prefixItems: items, ...this.description(type.aliasSymbol) };
    }
    const { symbol } = type;
    const isInContract = symbol?.declarations?.[0]?.getSourceFile().fileName.includes(CONTRACT);
    if (!isInContract || !(symbol.flags & ts.SymbolFlags.Interface)) return this.object(type);
    const name = PUBLISHED_NAMES[symbol.name] ?? symbol.name;
    if (!this.named[name]) {
      // Set first, for a type that holds itself.
      this.named[name] = {};
      this.named[name] = { ...this.description(symbol), ...this.object(type) };
    }
    return { $ref: `#/components/schemas/${name}` };
  }

  private object(type: ts.Type): Schema {
    const typeOf = (property: ts.Symbol): ts.Type => this.checker.getTypeOfSymbol(property);
    const properties = type.getProperties().filter((property) => !membersOf(typeOf(property)).every(isAbsent));
    const required = properties.filter((property) => !membersOf(typeOf(property)).some(isAbsent));
    const described = properties.map((property): [string, Schema] => [
      property.name,
      { ...this.of(typeOf(property), FRACTIONS.test(property.name)), ...this.description(property) },
    ]);
    const [anyOther] = this.checker.getIndexInfosOfType(type);
    return {
      type: 'object',
      ...(described.length > 0 && { properties: sorted(Object.fromEntries(described)) }),
      ...(required.length > 0 && { required: required.map(({ name }) => name).sort() }),
      ...(anyOther && { additionalProperties: this.of(anyOther.type) }),
    };
  }

  private description(symbol?: ts.Symbol): Schema {
    const description = ts.displayPartsToString(symbol?.getDocumentationComment(this.checker));
    return description ? { description } : {};
  }
}

function routeDefinitionsIn(node: ts.Node): ts.Expression[] {
  if (ts.isCallExpression(node) && node.expression.getText() === 'route') return [node.arguments[0]!];
  return node.getChildren().flatMap(routeDefinitionsIn);
}

function literalProperty(checker: ts.TypeChecker, definition: ts.Expression, name: string): string {
  const property = checker.getTypeAtLocation(definition).getProperty(name)!;
  const [declaration] = property.declarations ?? [];
  const value =
    declaration && ts.isPropertyAssignment(declaration) && checker.getTypeAtLocation(declaration.initializer);
  if (value && value.isStringLiteral()) return value.value;
  throw new Error(`A route in ${definition.getSourceFile().fileName} has a ${name} that is not a literal.`);
}

export function answerSchemas(): AnswerSchemas {
  const config: unknown = ts.readConfigFile(path.join(ROOT, 'tsconfig.json'), (file) => ts.sys.readFile(file)).config;
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const program = ts.createProgram([path.join(ROOT, ROUTES, 'index.ts')], { ...options, types: ['node'] });
  const checker = program.getTypeChecker();
  const describer = new Describer(checker);

  const routes: AnswerSchemas['routes'] = {};
  const files = program.getSourceFiles().filter(({ fileName }) => fileName.includes(ROUTES));
  for (const definition of files.flatMap(routeDefinitionsIn)) {
    const name = ['method', 'path'].map((property) => literalProperty(checker, definition, property)).join(' ');
    const handle = checker.getTypeOfSymbol(checker.getTypeAtLocation(definition).getProperty('handle')!);
    const returned = checker.getAwaitedType(handle.getCallSignatures()[0]!.getReturnType())!;
    const answers = membersOf(returned).filter((type) => !isAbsent(type) && !/Reply$/.test(type.symbol?.name ?? ''));
    if (answers.length > 0) routes[name] = describer.anyOf(answers);
  }

  const errors = checker.getSymbolAtLocation(program.getSourceFile(path.join(ROOT, CONTRACT, 'errors.ts'))!)!;
  describer.anyOf([checker.getDeclaredTypeOfSymbol(checker.tryGetMemberInModuleExports('ErrorBody', errors)!)]);
  return { routes: sorted(routes), schemas: sorted(describer.named) };
}
