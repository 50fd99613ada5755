import { Eye, EyeOff, Focus, Lock, LockOpen, type LucideIcon } from 'lucide-react'
import type { Effect } from '../../bridge/requests.ts'

export const EFFECT_BUTTONS: readonly { effect: Effect; label: string; icon: LucideIcon }[] = [
  { effect: 'hide', label: 'Hide', icon: EyeOff },
  { effect: 'show', label: 'Show', icon: Eye },
  { effect: 'disable', label: 'Disable', icon: Lock },
  { effect: 'enable', label: 'Enable', icon: LockOpen },
  { effect: 'isolate', label: 'Isolate', icon: Focus },
]
