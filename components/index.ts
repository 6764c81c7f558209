export * from './forms.ts'
export * from './lists.ts'
export { LinkNavigation } from './link-navigation.tsx'
