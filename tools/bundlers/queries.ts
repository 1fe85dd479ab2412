/** The queries that ask for a file as something other than code. */
export const NOT_CODE = /[?&](?:raw|url|inline|worker|sharedworker)(?:&|$)/;
