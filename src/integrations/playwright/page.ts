export { setRules } from './page-rules.ts'
export { queryAll } from './selector-engine.ts'
export { dropRecording, finishRecording, startRecording } from './page-recorder.ts'
export {
  dropHydrationCheck,
  hydrationProgress,
  readMismatches,
  startHydrationCheck,
} from './page-hydration.ts'
