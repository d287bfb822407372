/** What a batch's results amount to, as data: the one model behind every format, the web page and the metrics. */
package dev.heddle.coordinator.report;
