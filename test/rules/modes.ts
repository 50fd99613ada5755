import { BUILDS } from '../harness/test.ts'

/** Both builds, with the commit hook and without. The apps bring their own copy of the inspector. */
export const MODES = BUILDS.flatMap((build) => [
  { name: `${build}, with the hook`, options: { build, scripts: ['/dist/global.js'] } },
  { name: `${build}, without the hook`, options: { build, scripts: [] } },
])
