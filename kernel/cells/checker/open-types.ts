// TypeScript types an empty starting value as if it stayed empty: `{ rows: [] }` can never hold a
// row. In a notebook it is there to be filled, so we annotate it as its author would have had to.
import type TS from "typescript";
import type { Edit } from "./edits.js";
import { identifiersIn } from "./references.js";
import { ts } from "./typescript.js";

/** The annotations that leave the empty starting values in a file open to any content. */
export function openTypes(file: TS.SourceFile): Edit[] {
  const edits: Edit[] = [];
  const visit = (node: TS.Node): void => {
    if (isUntypedDeclaration(node)) annotate(node);
    else if (ts.isCallExpression(node) && !node.typeArguments) openArguments(node);
    else if (ts.isNewExpression(node)) openCollection(node);
    else if (ts.isBindingElement(node) && node.initializer) openDefault(node, node.initializer);
    else if (ts.isObjectLiteralExpression(node) && isInferredResult(node)) openLists(node);
    ts.forEachChild(node, visit);
  };
  visit(file);
  return edits;

  function annotate({ name, initializer, parent }: UntypedDeclaration): void {
    const type = openType(initializer);
    const isConstant = ts.isVariableDeclarationList(parent) && parent.flags & ts.NodeFlags.Const;
    if (type === "any" && isConstant) return;
    const isPlain = ts.isIdentifier(name) && file.text[name.end] !== "?";
    if (type && isPlain) edits.push({ offset: name.end, text: `: ${type}` });
    else open(initializer);
  }

  function open(value: TS.Expression): void {
    const type = openType(value);
    if (type) edits.push({ offset: value.end, text: ` as ${type}` });
    else if (ts.isParenthesizedExpression(value)) open(value.expression);
    else if (ts.isObjectLiteralExpression(value)) {
      for (const property of value.properties) {
        if (ts.isPropertyAssignment(property)) open(property.initializer);
      }
    }
  }

  /** The `[]` in `function f({ rows = [] })`. */
  function openDefault(element: TS.BindingElement, value: TS.Expression): void {
    const root = ts.walkUpBindingElementsAndPatterns(element);
    if (ts.isParameter(root) && !root.type && !isCallback(root.parent)) open(value);
  }

  function openLists({ properties }: TS.ObjectLiteralExpression): void {
    for (const { initializer } of properties.filter(ts.isPropertyAssignment)) {
      if (ts.isArrayLiteralExpression(initializer)) open(initializer);
    }
  }

  /** The start of a `reduce`, and what `Array.from` or `map` fills a list with. */
  function openArguments({ expression, arguments: args }: TS.CallExpression): void {
    if (!ts.isPropertyAccessExpression(expression)) return;
    const method = expression.name.text;
    const last = args.at(-1);
    if (!last) return;
    if (/^reduce(Right)?$/.test(method) && args.length === 2) open(last);
    if (/^(from|map)$/.test(method) && ts.isArrowFunction(last) && !last.type) {
      if (ts.isArrayLiteralExpression(last.body)) open(last.body);
    }
  }

  /** These two infer `unknown` from nothing. */
  function openCollection(node: TS.NewExpression): void {
    if (node.typeArguments || !node.arguments || !ts.isIdentifier(node.expression)) return;
    if ((node.parent as TS.VariableDeclaration).type) return;
    const name = node.expression.text;
    const [first] = node.arguments;
    if (name !== "Promise" && (name !== "Set" || first)) return;
    edits.push({
      offset: node.expression.end,
      text: resolvesWithNothing(first) ? "<void>" : "<any>",
    });
  }
}

type UntypedDeclaration = TS.Node & { name: TS.Node; initializer: TS.Expression };

function isUntypedDeclaration(node: TS.Node): node is UntypedDeclaration {
  if (ts.isParameter(node)) {
    if (isCallback(node.parent)) return false;
  } else if (!ts.isVariableDeclaration(node) && !ts.isPropertyDeclaration(node)) return false;
  return node.initializer !== undefined && node.type === undefined;
}

/** A callback is typed by the function that it is passed to. */
function isCallback(node: TS.Node): boolean {
  return ts.isCallOrNewExpression(node.parent);
}

/** Whether a value is returned by a function that has no other source for its result's type. */
function isInferredResult(value: TS.Expression): boolean {
  const { parent } = value;
  const isArrowBody = ts.isParenthesizedExpression(parent) && ts.isArrowFunction(parent.parent);
  const owner =
    (isArrowBody || ts.isReturnStatement(parent)) && ts.findAncestor(parent, ts.isFunctionLike);
  return !!owner && !owner.type && !isCallback(owner);
}

/** Whether a promise's executor only calls `resolve()`, or has a timer do so. */
function resolvesWithNothing(executor: TS.Expression | undefined): boolean {
  if (!executor || !ts.isArrowFunction(executor)) return false;
  const resolve = executor.parameters[0]?.name.getText();
  const uses = identifiersIn(executor.body).filter(({ text }) => text === resolve);
  return (
    uses.length > 0 &&
    uses.every(({ parent: call }) => {
      if (!ts.isCallExpression(call)) return false;
      const mostArguments = { [resolve]: 0, setImmediate: 1, setTimeout: 2 }[
        call.expression.getText()
      ];
      return call.arguments.length <= mostArguments;
    })
  );
}

function openType(value: TS.Expression): string | undefined {
  if (value.kind === ts.SyntaxKind.NullKeyword) return "any";
  if (ts.isIdentifier(value) && value.text === "undefined") return "any";
  if (ts.isObjectLiteralExpression(value) && !value.properties.length) return "Record<string, any>";
  if (!ts.isArrayLiteralExpression(value)) return undefined;
  if (value.elements.length === 0) return "any[]";
  return value.elements.every((element) => openType(element)) ? "any[]" : undefined;
}
