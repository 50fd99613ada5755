import { mountOverlay } from 'fiberscope/overlay'

if (process.env.NODE_ENV === 'development') mountOverlay()
