/**
 * One output in each of its forms, by MIME type, as Jupyter's `display_data` carries it.
 *
 * @example
 * const { "text/plain": text, "text/html": html } = render(accumulate(1))
 */
export interface MimeBundle {
  /** For terminals. Always there. */
  "text/plain": string;
  /** For browsers. Absent where text says it all. */
  "text/html"?: string;
  /** Any other form. */
  [mimeType: string]: unknown;
}
