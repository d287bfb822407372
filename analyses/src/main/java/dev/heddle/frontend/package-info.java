/** What all front ends share: submitted files, their decoding, and input errors. */
package dev.heddle.frontend;
