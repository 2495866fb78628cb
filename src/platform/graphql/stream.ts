/** The options of a subscription. Its method returns the stream of its results, so it has no use for topics. */
export function stream(description: string): { description: string; topics: string } {
  return { description, topics: 'unused' };
}

/** The results of a subscription. */
export interface Events<Event> extends AsyncIterator<Event> {
  /** The next event, if there is one without waiting. Across thousands of subscribers, waiting is most of the cost. */
  nextAtHand?(): Event | undefined;
}
