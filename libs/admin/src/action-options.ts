export interface ActionOptions {
  label: string;
  /** `$id`, `$ids` or `$where` names the records. Each other variable is a field of a form. */
  mutation: string;
  /** Asks first, with these words if it is text. */
  confirm?: boolean | string;
  /** Offers it for the selected rows of a list too. */
  bulk?: boolean;
}
