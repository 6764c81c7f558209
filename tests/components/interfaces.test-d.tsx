import type { FieldView, FormAction } from 'cellway'
import { Form, useValue, When } from 'cellway/ui'
import { expectTypeOf, test } from 'vitest'
import { TripContract } from '@/stories/support/trips'

const form = await TripContract.form()
const { country, guide, insured, day } = form.fields

test('a live value has the type that its schema takes in', () => {
  expectTypeOf(useValue(country)[0]).toEqualTypeOf<'germany' | 'france' | undefined>()
  expectTypeOf(useValue(guide)[0]).toEqualTypeOf<number | undefined>()
  expectTypeOf(useValue(day)[0]).toEqualTypeOf<Date | undefined>()
  expectTypeOf(useValue(insured)[0]).toEqualTypeOf<boolean>()
  // @ts-expect-error: no such country
  useValue(country)[1]('spain')
  // @ts-expect-error: no such country
  void (<When of={country} is="spain" children={null} />)
})

test("the views of any two fields are interchangeable, as they were before they had a value's type", () => {
  expectTypeOf(guide).toExtend<typeof country>()
  expectTypeOf<FieldView>().toExtend<typeof guide>()
})

test("a form's callback gets its action's data", () => {
  const action = {} as FormAction<{ id: number }>
  void (<Form action={action} onSuccess={(data) => expectTypeOf(data).toEqualTypeOf<{ id: number }>()} />)
})
