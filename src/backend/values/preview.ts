export * from '../../fiber/values/preview.ts'
