/** FormData from an object, in which a list is one name sent several times. */
export function formData(fields = {}) {
  const data = new FormData()
  for (const [name, value] of Object.entries(fields))
    for (const each of [value].flat()) data.append(name, each)
  return data
}

export const submit = (contract, fields, model?, context?) =>
  contract.build(model, context).validate(formData(fields))

export const valuesOf = async (...given) => {
  const result = await submit(...given)
  return result.valid ? result.values : { errors: result.errors }
}

export const errorsOf = async (...given) => (await submit(...given)).errors
