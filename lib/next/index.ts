export * from './endpoints.ts'
export * from './forms.ts'
