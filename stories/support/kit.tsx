'use client'

import { Controls, Tags, useControl, type ControlProps, type WrapperProps } from 'cellway/ui'
import { Checkbox, Popover, Select, Switch } from 'radix-ui'
import { useId, useState, type ReactNode } from 'react'
import './kit.css'

// A small design system over Radix, as an app would have one.

export function Kit({ children }: { children: ReactNode }) {
  return (
    <Controls kinds={KINDS} widgets={WIDGETS} wrapper={KitField}>
      {children}
    </Controls>
  )
}

const KINDS = { select: KitSelect, checkbox: KitCheckbox, date: KitDate, combobox: KitCombobox }
const WIDGETS = { switch: KitSwitch, tags: Tags }

function KitField({ field, isGroup, children }: WrapperProps) {
  const { id, label, hint, hintId, error, errorId } = field
  const [Box, Label] = isGroup ? (['fieldset', 'legend'] as const) : (['div', 'label'] as const)
  return (
    <Box className="kit-field" id={isGroup ? id : undefined}>
      <Label htmlFor={isGroup ? undefined : id}>{label}</Label>
      {children}
      {hint && <small id={hintId}>{hint}</small>}
      <strong id={errorId} aria-live="polite">
        {error}
      </strong>
    </Box>
  )
}

function KitSelect({ of, disabled }: ControlProps) {
  const { value, change, blur, options, props, input } = useControl(of, { disabled })
  return (
    <>
      {input}
      <Select.Root
        value={value}
        onValueChange={change}
        onOpenChange={(isOpen) => isOpen || blur()}
        disabled={props.disabled}
      >
        <Select.Trigger {...props}>
          <Select.Value placeholder="Choose…" />
        </Select.Trigger>
        <Select.Portal>
          <Select.Content position="popper" className="kit-popup">
            {options.map(({ value, label }) => (
              <Select.Item key={value} value={value}>
                <Select.ItemText>{label}</Select.ItemText>
              </Select.Item>
            ))}
          </Select.Content>
        </Select.Portal>
      </Select.Root>
    </>
  )
}

function KitCheckbox({ of, disabled }: ControlProps) {
  const { checked, change, blur, props, input } = useControl(of, { disabled })
  return (
    <>
      {input}
      <Checkbox.Root {...props} checked={checked} onCheckedChange={change} onBlur={blur}>
        <Checkbox.Indicator>✓</Checkbox.Indicator>
      </Checkbox.Root>
    </>
  )
}

function KitSwitch({ of, disabled }: ControlProps) {
  const { checked, change, blur, props, input } = useControl(of, { disabled })
  return (
    <>
      {input}
      <Switch.Root {...props} checked={checked} onCheckedChange={change} onBlur={blur}>
        {checked ? 'On' : 'Off'}
      </Switch.Root>
    </>
  )
}

const DAYS = [1, 2, 3, 4, 5].map((day) => new Date(Date.UTC(2030, 4, day)))

function KitDate({ of, disabled }: ControlProps) {
  const { value, label, change, blur, props, input } = useControl(of, { disabled })
  return (
    <Popover.Root onOpenChange={(isOpen) => isOpen || blur()}>
      {input}
      <Popover.Trigger {...props} role="combobox">
        {value || 'Pick a day'}
      </Popover.Trigger>
      <Popover.Content aria-label={`${label}: calendar`} className="kit-popup">
        {DAYS.map((day) => (
          <Popover.Close key={day.getTime()} onClick={() => change(day)}>
            {day.getUTCDate()} May
          </Popover.Close>
        ))}
      </Popover.Content>
    </Popover.Root>
  )
}

function KitCombobox({ of, disabled }: ControlProps) {
  const { value, label, change, blur, search, options, props, input } = useControl(of, { disabled })
  const [typed, setTyped] = useState<string>()
  const listId = useId()
  const isOpen = typed !== undefined && options.length > 0
  return (
    <>
      {input}
      <input
        {...props}
        role="combobox"
        aria-expanded={isOpen}
        aria-controls={listId}
        value={typed ?? options.find((option) => option.value === value)?.label ?? ''}
        onChange={({ target }) => {
          setTyped(target.value)
          search(target.value)
        }}
        onBlur={() => {
          setTyped(undefined)
          blur()
        }}
      />
      <div id={listId} role="listbox" aria-label={`${label}: results`} hidden={!isOpen} className="kit-popup">
        {options.map((option) => (
          <div
            key={option.value}
            role="option"
            aria-selected={option.value === value}
            onMouseDown={() => change(option.value)}
          >
            {option.label}
          </div>
        ))}
      </div>
    </>
  )
}
