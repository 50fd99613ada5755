// The Pages Router loads react-dom before instrumentation-client.ts, so its hook has to be in the HTML.
// scripts/build.ts writes this module, from the bundle of hook-script.ts.

/** The text of an inline script that installs the commit hook. It is empty outside development. */
export declare const hookScript: string
