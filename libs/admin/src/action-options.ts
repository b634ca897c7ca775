export interface ActionOptions {
  /**
   * The button's text.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   models: { Post: { actions: [{ label: 'Publish', mutation }] } },
   * });
   * ```
   */
  label: string;
  /**
   * The mutation to run, which is checked at the start. `$id`, `$ids` or `$where` names the
   * records. Each other variable is a field of a form.
   *
   * @example
   * ```ts
   * const mutation = 'mutation ($id: Int!, $why: String!) { rejectPost(id: $id, why: $why) }';
   * PrismaAdminModule.forRoot({
   *   models: { Post: { actions: [{ label: 'Reject', mutation }] } },
   * });
   * ```
   */
  mutation: string;
  /**
   * Asks first, with these words if it is text.
   *
   * @defaultValue `false`
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   models: {
   *     Post: { actions: [{ label: 'Publish', mutation, confirm: 'Everyone will see it.' }] },
   *   },
   * });
   * ```
   */
  confirm?: boolean | string;
  /**
   * Offers it for the selected rows of a list too. With `$id`, that is a request for each.
   *
   * @defaultValue `false`
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   models: { Post: { actions: [{ label: 'Publish', mutation, bulk: true }] } },
   * });
   * ```
   */
  bulk?: boolean;
}
