/** What users read: verdicts, counterexamples, tables and progress. */
package dev.heddle.cli.view;
