/** The module's options for the files of `@NestJS.upload` fields. */
export interface UploadOptions {
  storage?: { readonly driver: object };
  uploadSecret?: string;
  uploadExpiresIn?: number;
  uploadOrigin?: string;
}
