import type { REACT_BUILDS } from '../world-channel.ts'

// Messages between the extension's own parts. A page cannot send them.
// A viewer is a DevTools panel or the popup.

export type ReactBuild = (typeof REACT_BUILDS)[number]

export interface RulesStatus {
  count: number
  inForce: number
  /** Whether they are saved for the origin, and not just for the tab. */
  isKept: boolean
  /** Why they cannot be kept, if they cannot. */
  keepObstacle: string | null
  /** Why the last attempt to keep them failed. */
  keepProblem: string | null
}

export interface FrameStatus {
  /** New for each document. */
  documentId: string
  origin: string
  url: string
  title: string
  isTop: boolean
  isLoading: boolean
  react: ReactBuild | null
  rules: RulesStatus
}

/** Sent to every frame of a tab. */
export type Broadcast = { type: 'discover'; viewerId: string } | { type: 'any-rules-in-force' }

/** Sent by a frame to the whole extension. */
export type FrameNotification =
  | { type: 'frame-found'; viewerId: string }
  /** `injection-requested`: some frame of the tab has rules but only the hook. `inject-frame`: the sender needs the scripts. */
  | { type: 'badge-is-stale' | 'injection-requested' | 'inject-frame' }
  | { type: 'load-chunks'; files: string[] }
  /** Why the scripts should be preloaded for the frame's next document. */
  | { type: 'needs'; origin: string; rulesKey: string; hasTabRules: boolean; viewerIds: string[] }

/** Sent by the background script to the viewers. Only the one that is named answers. */
export interface PanelCheck {
  type: 'is-open'
  viewerId: string
}

/** On a viewer's port to one frame. */
export type ToFrame =
  | { type: 'attach' | 'detach' | 'forget' }
  | { type: 'bridge'; text: string }
  | { type: 'keep' | 'enforce'; isOn: boolean }

export type FromFrame =
  | { type: 'status'; status: FrameStatus }
  | { type: 'bridge'; text: string }
  | { type: 'gone' }

/** Between a viewer and its router. A connection is one port to one document. */
export type ToRouter =
  | { type: 'discover' }
  | { type: 'frame'; connectionId: number; message: ToFrame }
  | { type: 'save-query'; query: string }

export type FromRouter =
  | { type: 'discovered'; isAnswered: boolean }
  | { type: 'frame'; connectionId: number; message: FromFrame }
  | { type: 'saved-query'; query: string }
