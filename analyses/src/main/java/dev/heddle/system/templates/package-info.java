/**
 * A program as one template for each kind of thread, of which a run can start any number. Templates can do all that the
 * program can and more, so they serve proofs only.
 */
package dev.heddle.system.templates;
