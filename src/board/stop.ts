/** Ends a run in the ordinary way. The message is a sentence for the user. */
export class Stop extends Error {}
