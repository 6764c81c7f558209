import { resolveFields, type ShownField } from './fields.tsx'

interface Props<Model> {
  of: Model
  fields: readonly ShownField<NoInfer<Model>>[]
  locale?: string
}

/**
 * One model's fields with their labels.
 *
 * @example
 * <DescriptionList of={song} fields={['title', { name: 'seconds', label: 'Length', show: minutes }]} />
 */
export function DescriptionList<Model>({ of: model, fields, locale }: Props<Model>) {
  return (
    <dl className="cw-description">
      {resolveFields(fields, locale).map(({ label, show }, index) => (
        <div key={index}>
          <dt>{label}</dt>
          <dd>{show(model)}</dd>
        </div>
      ))}
    </dl>
  )
}
