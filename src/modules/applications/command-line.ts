/** The client id of `rollcall login --browser`, which is the same on every server. */
export const COMMAND_LINE_ID = '00000000-0000-7000-8000-0000000000c1';
