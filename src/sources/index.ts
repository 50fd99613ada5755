// The only way into this folder. The build treats its modules as free of side effects, so an import from here
// bundles only what it uses.

// Component names and definitions. These bundle the whole service: where size matters, use the two below them.
export { addMapFile, followOrigins, readFirst, recoverOrigins, retryDownloads } from './service.ts'
export { followOriginsSoon, loadRecovery } from './on-demand.ts'
export { onRecoveryChange, recoveryStatus } from './status.ts'

// Stack frames and JSX.
export {
  componentNameAt,
  frameLocationOf,
  onLocationsRead,
  readFrameLocations,
  type ResolvedLocation,
} from './stacks/frame-locations.ts'
export { jsxLocationOf, readAllJsx, readJsxAuthors, readJsxLocations } from './stacks/jsx-locations.ts'
export { mismatchSourceOf, readMismatchSources } from './stacks/mismatch-lines.ts'
export { parseStack, type StackFrame } from './stacks/stack-frames.ts'

// Hook names.
export {
  readHooksForQueries,
  readMethodLocations,
  startReadingHooks,
  type HookReading,
  type QueryReading,
} from './hooks/on-demand.ts'
export { hookActivity, onHookActivity } from './hooks/progress.ts'

// Setting up a page.
export { addProjectRoot } from './maps/project-root.ts'
export { MAX_MAP_BYTES } from './scripts/download.ts'
export { growResourceTimingBuffer, setBatchServer } from './scripts/script-urls.ts'

// For the Vite plugin and the loader.
export { registrationOf } from './names/variables/annotate.ts'
export { Lines } from './scripts/lines.ts'
export { parseFile, releaseTrees } from './syntax/parse.ts'
export type { Program } from './syntax/walk.ts'
