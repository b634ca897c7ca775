/** What the log says of a service at the start. */
export class Report {
  private readonly remarks = new Set<string>();
  private readonly omissions = new Map<string, Set<string>>();

  remark(sentence: string): void {
    this.remarks.add(sentence);
  }

  leaveOut(what: string, reason: string): void {
    this.omissions.set(reason, (this.omissions.get(reason) ?? new Set<string>()).add(what));
  }

  mentions(what: string): boolean {
    return [...this.omissions.values()].some((things) => things.has(what));
  }

  /** For what one resource could not use, and another does. */
  forget(what: string): void {
    for (const [reason, things] of this.omissions)
      if (things.delete(what) && things.size === 0) this.omissions.delete(reason);
  }

  get lines(): string[] {
    const omissions = [...this.omissions].map(
      ([reason, things]) => `Left out ${[...things].join(', ')}: ${reason}.`,
    );
    return [...this.remarks, ...omissions];
  }
}
