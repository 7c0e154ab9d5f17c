/**
 * Where the standard declarations turn untyped data into `unknown`, cells keep it `any`. Each entry
 * goes in `declare global`. An exported module repeats those whose `use` matches its code.
 */
export const ambientDeclarations = [
  {
    use: /\.json\(/,
    text: `interface Response {
  json(): Promise<any>;
}`,
  },
  {
    use: /\bObject\.(values|entries)\b/,
    text: `interface ObjectConstructor {
  values<T>(untyped: 0 extends 1 & T ? T : never): any[];
  entries<T>(untyped: 0 extends 1 & T ? T : never): [string, any][];
}`,
  },
  {
    use: /\bArray\.from\b/,
    text: `interface ArrayConstructor {
  from<T>(untyped: 0 extends 1 & T ? T : never): any[];
}`,
  },
  {
    use: /\bnew Set\([^)]/,
    text: `interface SetConstructor {
  new <T>(untyped: 0 extends 1 & T ? T : never): Set<any>;
}`,
  },
  {
    use: /\bnew Map\([^)]/,
    text: `interface MapConstructor {
  new <T>(untyped: 0 extends 1 & T ? T : never): Map<any, any>;
}`,
  },
];

/** A `declare global` block that holds the given declarations. */
export function globalBlock(declarations: { text: string }[]): string {
  const body = declarations.map(({ text }) => text.replace(/^/gm, "  ")).join("\n");
  return `declare global {\n${body}\n}`;
}
