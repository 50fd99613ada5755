import * as backend from 'react-devtools-inline/backend'

// Its console patching has nothing to do with the tree.
backend.initialize(window, { appendComponentStack: false, showInlineWarningsAndErrors: false })
Object.assign(globalThis, { devtoolsBackend: backend })
