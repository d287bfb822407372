/** The time limit that every long computation polls. */
package dev.heddle.limits;
