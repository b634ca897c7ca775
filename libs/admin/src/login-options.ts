export type LoginOptions =
  | {
      /** Each variable is a field of the form. The one value that it selects is the token. */
      mutation: string;
      /** The mutation sets a cookie, and gives no token. */
      cookie?: boolean;
      /** A mutation that ends the session. */
      logout?: string;
    }
  | {
      /** The app's own login page, which sets its cookie. */
      url: string;
      logoutUrl?: string;
    };
