export * from './forms.ts'
export * from './lists.ts'
