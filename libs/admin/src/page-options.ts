export interface PageOptions {
  /** Its address is `#/<path>`. */
  path: string;
  label: string;
  /** The file of an ES module whose default export is the page. */
  module: string | URL;
}
