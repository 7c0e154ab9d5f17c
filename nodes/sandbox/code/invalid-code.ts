/** Code that is refused before any item runs. The message gives the cause and the fix. */
export class InvalidCode extends Error {}
