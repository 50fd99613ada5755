// Where the extension keeps things in the page's own storage, the only kind that can be read before the first paint.

/** Frames of one origin share their storage, and a preview's rules are not meant for the page around it. */
const frameSuffix = window === window.top ? '' : `:${location.pathname.slice(0, 200)}`

export const TAB_RULES_KEY: string = `fiberscope.extension.rules${frameSuffix}`
export const KEPT_RULES_KEY = 'fiberscope.extension.kept'
/** Tells the next document that a panel was attached to this one. */
export const INSPECTED_KEY: string = `fiberscope.extension.inspected${frameSuffix}`
