/** The `sharedState` key of the table in which each chunk of the page script registers itself. */
export const CHUNKS = 'extension-chunks.1'
