import type { ComponentProps, ReactNode } from 'react'

export declare function Input(props: ComponentProps<'input'> & { label: string; error: ReactNode }): ReactNode
