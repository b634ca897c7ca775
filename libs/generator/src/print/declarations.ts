// The few kinds of statement that emitted code has, and how each reads in each dialect.
import { bracket, call, docComment, indent, quote, WIDTH } from './syntax.js';

/** TypeScript, JavaScript in either module format, or the declarations that go with JavaScript. */
export type Dialect = 'ts' | 'esm' | 'cjs' | 'dts';

export interface ClassDeclaration {
  name: string;
  doc?: string;
  decorators: string[];
  members: Member[];
  /** A type whose properties the class has too, through a decorator. */
  hasMembersOf?: string;
}

export interface Member {
  name: string;
  doc?: string;
  decorators: string[];
  optional?: boolean;
  /** The property's type, or the method's result. */
  type: string;
  method?: { parameters: Parameter[]; body: string };
}

export interface Parameter {
  name: string;
  type: string;
  optional?: boolean;
}

export interface Constant {
  name: string;
  doc?: string;
  type: string;
  value: string;
}

export function printClass(
  declaration: ClassDeclaration,
  dialect: Dialect,
  decorate: string,
): string {
  const { name, doc, decorators, members, hasMembersOf } = declaration;
  if (dialect === 'ts' || dialect === 'dts') {
    const body = members.map((member) => indent(typedMember(member, dialect)));
    const spaced =
      dialect === 'ts' && members.some((member) => member.method ?? member.decorators.length > 0);
    return [
      ...docComment(doc),
      ...(dialect === 'ts' ? decorators.map((decorator) => `@${decorator}`) : []),
      `export ${dialect === 'dts' ? 'declare ' : ''}class ${name} ${block(body, spaced)}`,
      ...(hasMembersOf ? [`export interface ${name} extends ${hasMembersOf} {}`] : []),
    ].join('\n');
  }
  const methods = members.flatMap((member) => (member.method ? indent(plainMethod(member)) : []));
  const decorated = members.filter((member) => member.decorators.length > 0).map(decoratorsEntry);
  const value = call(decorate, [
    `class ${name} ${block(methods, true)}`,
    bracket('[', decorators, ']', 2),
    bracket('{', decorated, '}', WIDTH),
  ]);
  return printConstant({ name, type: '', value }, dialect);
}

export function decoratorsEntry({ name, decorators }: Member): string {
  return `${name}: ${bracket('[', decorators, ']', name.length + 6)}`;
}

export function printConstant({ name, doc, type, value }: Constant, dialect: Dialect): string {
  const statement = {
    ts: `export const ${name}: ${type} = ${value};`,
    dts: `export declare const ${name}: ${type};`,
    esm: `export const ${name} = ${value};`,
    cjs: `const ${name} = ${value};\nexports.${name} = ${name};`,
  }[dialect];
  return [...docComment(doc), statement].join('\n');
}

/** An object and a union of its values, as Prisma's own enums are, so that the two mix freely. */
export function printEnum(
  { name, doc }: Pick<Constant, 'name' | 'doc'>,
  values: { name: string; value: string }[],
  dialect: Dialect,
): string {
  const items = values.map((item) => `${item.name}: ${quote(item.value)}`);
  const value = bracket('{', items, '}', name.length + 26);
  const union = `export type ${name} = (typeof ${name})[keyof typeof ${name}];`;
  if (dialect === 'ts') {
    return [...docComment(doc), `export const ${name} = ${value} as const;`, union].join('\n');
  }
  const type = block(
    items.map((item) => `  readonly ${item};`),
    false,
  );
  const constant = printConstant({ name, doc, type, value }, dialect);
  return dialect === 'dts' ? `${constant}\n${union}` : constant;
}

function block(members: string[], spaced: boolean): string {
  return members.length === 0 ? '{}' : `{\n${members.join(spaced ? '\n\n' : '\n')}\n}`;
}

// `declare` keeps a property off the instance, whatever useDefineForClassFields says.
function typedMember(member: Member, dialect: 'ts' | 'dts'): string {
  const { name, doc, decorators, optional, type, method } = member;
  const lines = docComment(doc);
  if (dialect === 'ts') for (const decorator of decorators) lines.push(`@${decorator}`);
  if (method) {
    const parameters = method.parameters.map((p) => `${p.name}${p.optional ? '?' : ''}: ${p.type}`);
    const signature = `${bracket(`${name}(`, parameters, ')', type.length + 6)}: ${type}`;
    lines.push(dialect === 'ts' ? `${signature} {\n${indent(method.body)}\n}` : `${signature};`);
  } else {
    const key = name === 'constructor' ? `['constructor']` : name;
    lines.push(`${dialect === 'ts' ? 'declare ' : ''}${key}${optional ? '?' : ''}: ${type};`);
  }
  return lines.join('\n');
}

function plainMethod({ name, method }: Member): string {
  const parameters = method!.parameters.map((parameter) => parameter.name).join(', ');
  return `${name}(${parameters}) {\n${indent(method!.body)}\n}`;
}
