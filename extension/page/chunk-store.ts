/** The name, for `sharedState`, of the table in which each chunk of the page script leaves itself. */
export const CHUNKS = 'extension-chunks.1'
