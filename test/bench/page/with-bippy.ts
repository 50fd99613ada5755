import { instrument } from 'bippy'

// The least that it can do and still know the root.
instrument({ onCommitFiberRoot: (_, root) => void Object.assign(globalThis, { bippyRoot: root }) })
