export * from '../../fiber/values/children.ts'
