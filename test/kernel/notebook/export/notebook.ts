/** A notebook of these cells. A string is a code cell. */
export function notebookOf(cells): any {
  const code = { cell_type: "code", metadata: {}, outputs: [], execution_count: null };
  return {
    nbformat: 4,
    nbformat_minor: 4,
    metadata: {
      kernelspec: { name: "loopbook", display_name: "Loopbook", language: "typescript" },
    },
    cells: cells.map((cell) => ({
      ...code,
      ...(typeof cell === "string" ? { source: cell } : cell),
    })),
  };
}
