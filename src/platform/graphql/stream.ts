/** The options of a subscription. Its method returns the stream of its results, so it has no use for topics. */
export function stream(description: string): { description: string; topics: string } {
  return { description, topics: 'unused' };
}
