/** What an import could not carry over as it was. Places with the same story share a line. */
export class Notes {
  private readonly places = new Map<string, Set<string>>();

  add(place: string, story: string): void {
    this.places.set(story, (this.places.get(story) ?? new Set<string>()).add(place));
  }

  /** To standard error, since standard output may be the schema. */
  print(): void {
    for (const line of this.lines) console.error(`Note: ${line}`);
  }

  get lines(): string[] {
    return [...this.places].map(([story, places]) =>
      // The names are someone's data, and go to a terminal.
      `${[...places].join(', ')}: ${story}`.replace(/\p{Cc}/gu, '\uFFFD'),
    );
  }
}
