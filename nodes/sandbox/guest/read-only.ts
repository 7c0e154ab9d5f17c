/** Makes the function that turns data into its deeply frozen equal. It may reuse the arrays. */
export function createReadOnly(): (data: unknown) => unknown {
  const { defineProperty, freeze, preventExtensions } = Object;
  const field = { value: undefined as unknown, enumerable: true };

  return function readOnly(data: any): unknown {
    if (typeof data !== "object" || data === null) return data;
    if (Array.isArray(data)) {
      for (let index = 0; index < data.length; index++) data[index] = readOnly(data[index]);
      return freeze(data);
    }
    // `freeze` would give each record a layout of its own, which doubles its size in QuickJS.
    const made = {};
    for (const key in data) {
      const part = data[key];
      field.value = typeof part === "object" ? readOnly(part) : part;
      defineProperty(made, key, field);
    }
    field.value = undefined;
    return preventExtensions(made);
  };
}
