/**
 * Draws a manager's views, forms and progress notices in a web page.
 *
 * @module
 */

export { mountViews, type MountViewsOptions } from "./mount_views.ts";
