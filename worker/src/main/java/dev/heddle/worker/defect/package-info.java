/** What results report against a program: the identity of each report, and the lists of those that are known. */
package dev.heddle.worker.defect;
