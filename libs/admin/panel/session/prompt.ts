export type Question = 'first' | 'again';

/** Asks the user for a service's credentials, once for all the calls that are waiting for them. */
export class Prompt {
  /** How often the user has answered, so that a call can tell if its credentials are out of date. */
  answers = 0;
  show: (question: Question | undefined) => void = () => undefined;
  private pending: { answer: Promise<boolean>; settle: (isAnswered: boolean) => void } | undefined;

  /** Whether the user answered. */
  ask(question: Question): Promise<boolean> {
    if (this.pending) return this.pending.answer;
    let settle!: (isAnswered: boolean) => void;
    const answer = new Promise<boolean>((resolve) => (settle = resolve));
    this.pending = { answer, settle };
    this.show(question);
    return answer;
  }

  close(isAnswered: boolean): void {
    if (isAnswered) this.answers++;
    this.pending?.settle(isAnswered);
    this.pending = undefined;
    this.show(undefined);
  }
}
