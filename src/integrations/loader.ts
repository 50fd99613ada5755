import { Lines, registrationOf, parseFile, releaseTrees } from '../sources/index.ts'

interface LoaderContext {
  resourcePath: string
  resourceQuery?: string
  mode?: string
  /** Turbopack has none. */
  _module?: { type?: string }
  async(): (error: null, code: string, map: unknown) => void
}

/** Next.js drops the variables that only such code uses from the browser's bundle. Registering would keep them. */
const SERVER_CODE = /\bget(?:ServerSideProps|StaticProps|StaticPaths)\b|["']use server["']/

const ASSET_QUERY = /[?&](?:raw|url|inline|source|text)(?:[&=]|$)/

/** For webpack and Turbopack, in development: registers the variables of contexts, styled components and the like. */
export default function loader(this: LoaderContext, code: string, map?: unknown): void {
  const done = this.async()
  const file = this.resourcePath
  // A file that is imported as text or by its URL must stay as it is.
  const isAsset = this._module?.type?.startsWith('asset') || ASSET_QUERY.test(this.resourceQuery ?? '')
  if (this.mode === 'production' || isAsset || /[/\\]node_modules[/\\]/.test(file) || SERVER_CODE.test(code))
    return done(null, code, map)
  void parseFile(new Lines(code), file)
    .then((program) => (program ? registrationOf(program, file) : ''))
    .catch(() => '')
    .then((registration) => {
      releaseTrees()
      done(null, code + registration, map)
    })
}
