import type { REACT_BUILDS } from '../world-channel.ts'

// What the extension's own parts say to each other. A page can send none of it.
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
export type Broadcast = { type: 'roll-call'; viewerId: string } | { type: 'any-rules-in-force' }

/** Sent by a frame to the whole extension. */
export type Announcement =
  | { type: 'here'; viewerId: string }
  /** `rung`: some frame of the tab has rules and only the hook. `wake`: this frame is to have the rest. */
  | { type: 'badge-is-stale' | 'rung' | 'wake' }
  | { type: 'load-chunks'; files: string[] }
  /** Why its next document should have the rest from the start. */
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

/** Between a viewer and its switchboard. A `line` is one port to one document. */
export type ToSwitchboard =
  | { type: 'roll-call' }
  | { type: 'frame'; line: number; message: ToFrame }
  | { type: 'save-query'; query: string }

export type FromSwitchboard =
  | { type: 'roll-called'; isAnswered: boolean }
  | { type: 'frame'; line: number; message: FromFrame }
  | { type: 'saved-query'; query: string }
