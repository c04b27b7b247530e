/** A site's own paths that begin with this belong to the gate, and never reach the application. */
export const FLOW_PATHS = '/_rollcall/';

/** A code arrives here. */
export const CALLBACK_PATH = `${FLOW_PATHS}callback`;
/** An application links to this, which leads to Rollcall's page for signing out. */
export const SIGN_OUT_PATH = `${FLOW_PATHS}signOut`;
/** That page sends a browser here if it finds no session, so that the site's cookie goes all the same. */
export const FORGET_PATH = `${FLOW_PATHS}forget`;
