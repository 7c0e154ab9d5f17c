export type { MimeBundle } from "./bundle.js";
export { render } from "./render.js";
