/** Below the dev server's base. It takes `file`, `line` and `column`, as the panel shows them. */
export const EDITOR_ROUTE = '__fiberscope/open'
