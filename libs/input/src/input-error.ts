/** The user's to put right, and so shown without a stack. */
export class InputError extends Error {}
