/** An error that the kernel words itself, to be shown with no stack but with these lines. */
export class Refusal extends Error {
  constructor(
    override name: string,
    message: string,
    readonly lines?: string[],
  ) {
    super(message);
  }
}
