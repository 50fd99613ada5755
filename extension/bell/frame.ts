import { announce } from '../content/announce.ts'

// Chromium: the script of the hidden frame with which a page that has rules asks for the rest.
void announce({ type: 'rung' })
