import type { LocaleAnswer, LocaleRequest } from "../guest/locale.js";

const receivers = { String, Number, BigInt, Date: (time: string) => new Date(Number(time)) };

export function answerLocale([owner, method, receiver, args]: LocaleRequest): LocaleAnswer {
  try {
    // JSON has turned each `undefined` into null, which is not a locale.
    const given = args.map((argument) => argument ?? undefined);
    return { value: Object(receivers[owner](receiver))[method](...given) };
  } catch (error) {
    return { error: (error as Error).message };
  }
}
