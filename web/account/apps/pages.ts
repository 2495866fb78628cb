export { Authorize } from './authorize.js';
export { Device } from './device.js';
export { LogOut } from './log-out.js';
export { Refusal } from './refusal.js';
