/** A reason not to go on that the person can act on. It is printed without a stack. */
export class Refusal extends Error {}
