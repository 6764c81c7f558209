// The types behind `insert`, `replace` and `delete`: what an operation remembers of each of its steps.
import type { Merge } from './wires.ts'

/** A step, with the values that it sees and adds, its track, and the ids of the steps before it. */
export interface Placed<Id = string, Before = unknown, Added = unknown, Track = unknown, Earlier = unknown> {
  id: Id
  before: Before
  adds: Added
  track: Track
  earlier: Earlier
}

export type IdOf<Steps> = Steps extends Placed<infer Id extends string> ? Id : never
export type Named<Steps, Id> = Extract<Steps, Placed<Id>>
export type PlaceIn<Steps> = { before: IdOf<Steps> } | { after: IdOf<Steps> }

export type ValuesBeside<Steps, Place> = Place extends { after: infer Id }
  ? Merge<Named<Steps, Id>['before'], Named<Steps, Id>['adds']>
  : Named<Steps, Place[keyof Place]>['before']

export type Inserted<
  Steps,
  Place,
  Id,
  Added,
  Anchor extends Placed<unknown> = Named<Steps, Place[keyof Place]>,
> = With<
  Steps,
  Placed<
    Id,
    ValuesBeside<Steps, Place>,
    Added,
    Anchor['track'],
    Anchor['earlier'] | (Place extends { after: infer After } ? After : never)
  >
>

export type Replaced<Steps, Id, Added, Old extends Placed<unknown> = Named<Steps, Id>> = With<
  Exclude<Steps, { id: Id }>,
  Placed<Id, Old['before'], Added, Old['track'], Old['earlier']>
>

/** The steps with one more. Those after it on its track see what it adds. */
type With<Steps, New extends Placed<unknown>> =
  | New
  | (Steps extends Placed<infer Id, infer Before, infer Added, infer Track, infer Earlier>
      ? Id extends New['earlier']
        ? Steps
        : Placed<
            Id,
            Track extends New['track'] ? Merge<New['adds'], Before> : Before,
            Added,
            Track,
            Earlier | New['id']
          >
      : never)
