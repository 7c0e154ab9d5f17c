/** A call of a locale-aware method. A `Date` is sent as its time, and every receiver as text. */
export type LocaleRequest = [
  owner: "String" | "Number" | "BigInt" | "Date",
  method: string,
  receiver: string,
  args: unknown[],
];

export type LocaleAnswer = { value: string | number } | { error: string };

/**
 * QuickJS has no locale data, and would quietly sort "B" before "a". These methods ask the host
 * instead, in JSON both ways.
 */
export function installLocale(ask: (request: LocaleRequest) => LocaleAnswer): void {
  const methods = {
    String: ["localeCompare", "toLocaleLowerCase", "toLocaleUpperCase"],
    Number: ["toLocaleString"],
    BigInt: ["toLocaleString"],
    Date: ["toLocaleString", "toLocaleDateString", "toLocaleTimeString"],
  };
  for (const owner of Object.keys(methods) as LocaleRequest[0][]) {
    for (const method of methods[owner]) {
      const { value } = {
        value(this: unknown, ...args: unknown[]) {
          if (method === "localeCompare") args[0] = `${args[0]}`;
          const receiver = `${owner === "Date" ? Number(this) : this}`;
          const answer = ask([owner, method, receiver, args]);
          if ("error" in answer) throw new RangeError(answer.error);
          return answer.value;
        },
      };
      const field = { value, writable: true, configurable: true };
      Object.defineProperty(globalThis[owner].prototype, method, field);
    }
  }
}
