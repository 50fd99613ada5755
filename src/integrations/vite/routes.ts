// Paths below the dev server's base, which the plugin and the page both know.

/** Takes `file`, `line` and `column`, as the panel shows them. */
export const EDITOR_ROUTE = '__fiberscope/open'
/** Without an asset's extension, a mock service worker would warn of an unhandled request. */
export const SCRIPTS_ROUTE = '__fiberscope/scripts.json'
