/** What ends a line for JavaScript, and so for Babel's line numbers. */
export const LINE_BREAKS = /\r\n|[\r\n\u2028\u2029]/g;
