import type { AnyNode, Identifier, Pattern, Program } from "acorn";
import { ancestor } from "acorn-walk";

/** A place where code names a variable. */
export interface Reference {
  node: Identifier;
  /** The nodes around it, innermost first. */
  parents: AnyNode[];
  /** The node that declares it, or undefined if the code doesn't. */
  scope: AnyNode | undefined;
}

export interface Scopes {
  references: Reference[];
  /** The names that the outermost level declares with `let`, `const` or `class`. */
  topLexical: Set<string>;
  /** The names declared with `const` anywhere. */
  constants: Set<string>;
}

const holdsVar = /^(Program|StaticBlock)$|Function/;
const holdsLet = /^(Program|StaticBlock|(Block|Switch|For|ForIn|ForOf)Statement)$/;

/** Finds what each name in strict code refers to. */
export function resolveScopes(program: Program): Scopes {
  const declared = new Map<AnyNode, Set<string>>();
  const topLexical = new Set<string>();
  const constants = new Set<string>();
  const uses: Omit<Reference, "scope">[] = [];
  const around = (ancestors: AnyNode[]) => ancestors.slice(0, -1).reverse();

  function declare(scope: AnyNode, names: string[]): void {
    if (!declared.has(scope)) declared.set(scope, new Set());
    for (const name of names) declared.get(scope)!.add(name);
  }

  function declareAround(ancestors: AnyNode[], kind: string, names: string[]): void {
    const holds = kind === "var" ? holdsVar : holdsLet;
    const scope = around(ancestors).find(({ type }) => holds.test(type))!;
    declare(scope, names);
    for (const name of names) {
      if (kind === "const") constants.add(name);
      if (scope === program && kind !== "var" && kind !== "function") topLexical.add(name);
    }
  }

  function use(node: AnyNode, _state: unknown, ancestors: AnyNode[]): void {
    if (node.type === "Identifier") uses.push({ node, parents: around(ancestors) });
  }

  ancestor(program, {
    Identifier: use,
    Pattern: use,
    VariableDeclaration(node, _state, ancestors) {
      const names = node.declarations.flatMap(({ id }) => namesIn(id));
      declareAround(ancestors, node.kind, names);
    },
    Function(node, _state, ancestors) {
      declare(node as AnyNode, node.params.flatMap(namesIn));
      if (node.type !== "ArrowFunctionExpression") declare(node as AnyNode, ["arguments"]);
      if (node.type === "FunctionDeclaration")
        declareAround(ancestors, "function", namesIn(node.id));
      else declare(node as AnyNode, namesIn(node.id));
    },
    Class(node, _state, ancestors) {
      if (node.type === "ClassDeclaration") declareAround(ancestors, "class", namesIn(node.id));
      else declare(node as AnyNode, namesIn(node.id));
    },
    CatchClause: (node) => declare(node, namesIn(node.param)),
  });

  const references = uses.map(({ node, parents }) => {
    return { node, parents, scope: parents.find((each) => declared.get(each)?.has(node.name)) };
  });
  return { references, topLexical, constants };
}

function namesIn(pattern: Pattern | null | undefined): string[] {
  if (pattern?.type === "Identifier") return [pattern.name];
  if (pattern?.type === "AssignmentPattern") return namesIn(pattern.left);
  if (pattern?.type === "RestElement") return namesIn(pattern.argument);
  if (pattern?.type === "ArrayPattern") return pattern.elements.flatMap(namesIn);
  if (pattern?.type !== "ObjectPattern") return [];
  return pattern.properties.flatMap((part) =>
    namesIn(part.type === "Property" ? part.value : part),
  );
}
