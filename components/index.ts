export * from './forms.ts'
export * from './lists.ts'
export * from './resources.ts'
export { LinkNavigation } from './link-navigation.tsx'
