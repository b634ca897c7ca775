export type LoginOptions =
  | {
      /**
       * The mutation behind the login form, which has a field for each variable. The one value that
       * it selects is kept in `localStorage`, and sent as a bearer token.
       *
       * @example
       * ```ts
       * const mutation = 'mutation ($password: String!) { login(password: $password) { token } }';
       * PrismaAdminModule.forRoot({ login: { mutation } });
       * ```
       */
      mutation: string;
      /**
       * Says that the mutation sets a cookie, and gives no token. A result of `false` or `null` is
       * then a failed login.
       *
       * @defaultValue `false`
       * @example
       * ```ts
       * const mutation = 'mutation ($password: String!) { logIn(password: $password) }';
       * PrismaAdminModule.forRoot({ login: { mutation, cookie: true } });
       * ```
       */
      cookie?: boolean;
      /**
       * A mutation with no variables that ends the session on the server.
       *
       * @example
       * ```ts
       * PrismaAdminModule.forRoot({ login: { mutation, logout: 'mutation { logOut }' } });
       * ```
       */
      logout?: string;
    }
  | {
      /**
       * Your own login page, which sets its cookie. Whoever the guards refuse is sent there.
       *
       * @example
       * ```ts
       * PrismaAdminModule.forRoot({ guards: AdminGuard, login: { url: '/login' } });
       * ```
       */
      url: string;
      /**
       * Your own page that ends the session.
       *
       * @example
       * ```ts
       * PrismaAdminModule.forRoot({ login: { url: '/login', logoutUrl: '/logout' } });
       * ```
       */
      logoutUrl?: string;
    };
