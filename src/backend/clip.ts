export { clip } from '../core/clip.ts'
