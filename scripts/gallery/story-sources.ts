import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import type { StorySource } from '../../app/gallery/reference';

/** The kit's entries, and the types that it exports from the contract. */
const KIT_PATH = /^(?:\.\.\/)+(?:components(\/console)?|lib\/contract\/\w+)$/;
const LAYOUT_RULE = /^\.(demo-[a-z]+).*?^}/gms;

type Read = (file: string) => string | undefined;

function descendants(node: ts.Node): ts.Node[] {
  const found = [node];
  node.forEachChild((child) => void found.push(...descendants(child)));
  return found;
}

function declaredNames(statement: ts.Statement): string[] {
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.map(({ name }) => name.getText());
  const { name } = statement as { name?: ts.Identifier };
  return name ? [name.text] : [];
}

/** The names that a statement refers to, as opposed to the names of its properties and attributes. */
function usedNames(statement: ts.Statement): string[] {
  return descendants(statement)
    .filter(ts.isIdentifier)
    .filter(
      (node) => ts.isShorthandPropertyAssignment(node.parent) || (node.parent as { name?: ts.Node }).name !== node,
    )
    .map((node) => node.text);
}

function parse(stem: string, read: Read): ts.SourceFile {
  const name = [`${stem}.tsx`, `${stem}.ts`].find((candidate) => read(candidate) !== undefined);
  if (!name) throw new Error(`A story imports ${stem}, which does not exist.`);
  return ts.createSourceFile(name, read(name)!, ts.ScriptTarget.Latest, true);
}

/** What a story needs: names from packages, and the declarations that are copied from the project's own files. */
interface Needs {
  imports: Record<string, string[]>;
  declarations: Set<string>;
}

function gather(file: ts.SourceFile, names: string[], needs: Needs, read: Read): void {
  const used = new Set(names);
  const needed = new Set<ts.Statement>();
  // A set's iterator also visits what is added on the way.
  for (const usedName of used) {
    const statement = file.statements.find((candidate) => declaredNames(candidate).includes(usedName));
    if (!statement) continue;
    needed.add(statement);
    for (const next of usedNames(statement)) used.add(next);
  }
  if (needed.size === 0) throw new Error(`${names.join()} is not declared at the top level of ${file.fileName}.`);

  for (const { importClause, moduleSpecifier } of file.statements.filter(ts.isImportDeclaration)) {
    const bindings = importClause?.namedBindings;
    const kept =
      bindings && ts.isNamedImports(bindings) ? bindings.elements.filter(({ name }) => used.has(name.text)) : [];
    const from = (moduleSpecifier as ts.StringLiteral).text.replace(KIT_PATH, 'rollcall-kit$1');
    if (kept.length === 0) continue;
    if (from.startsWith('.')) {
      const imported = parse(path.join(path.dirname(file.fileName), from), read);
      gather(
        imported,
        kept.map(({ name }) => name.text),
        needs,
        read,
      );
    } else {
      const written = kept.map((element) => (importClause?.isTypeOnly ? 'type ' : '') + element.getText());
      (needs.imports[from] ??= []).push(...written);
    }
  }
  for (const statement of file.statements.filter((one) => needed.has(one))) {
    needs.declarations.add(
      statement
        .getFullText()
        .trim()
        .replace(/^export /m, ''),
    );
  }
}

function sourceOf(file: ts.SourceFile, name: string, read: Read): StorySource {
  const needs: Needs = { imports: {}, declarations: new Set() };
  gather(file, [name], needs, read);
  const body = [...needs.declarations].join('\n\n');
  const rules = [...(read(path.join(path.dirname(file.fileName), 'layout.css')) ?? '').matchAll(LAYOUT_RULE)];
  const css = rules.flatMap(([rule, className = '']) => (body.includes(className) ? rule.replace(/\s+/g, ' ') : []));
  return { name, imports: needs.imports, body, css };
}

function property(object: ts.ObjectLiteralExpression, name: string): ts.Expression | undefined {
  return object.properties.filter(ts.isPropertyAssignment).find((entry) => entry.name.getText() === name)?.initializer;
}

/** The source of each story in a file, by the story's ID. The path has no extension. */
export function readStoriesIn(stem: string, read: Read): [id: string, source: StorySource][] {
  const file = parse(stem, read);
  return descendants(file)
    .filter(ts.isObjectLiteralExpression)
    .flatMap((object): [string, StorySource][] => {
      const id = property(object, 'id');
      const demo = property(object, 'Demo');
      return id && demo && ts.isStringLiteral(id) ? [[id.text, sourceOf(file, demo.getText(), read)]] : [];
    });
}

export function readStorySources(root: string): Record<string, StorySource> {
  const folder = path.join(root, 'app/gallery/stories');
  const read: Read = (file) => (fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined);
  const names = fs.readdirSync(folder).flatMap((name) => /^(.+)\.tsx$/.exec(name)?.[1] ?? []);
  return Object.fromEntries(names.flatMap((name) => readStoriesIn(path.join(folder, name), read)));
}
