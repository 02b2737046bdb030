package org.wavedrive.report.run;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;

/** Writes a run's verdicts as JUnit XML, with one test case for each expectation, and a failed one for each link failure. */
public final class JUnitReport {
    private JUnitReport() {}

    public static String of(RunResult result) {
        List<VerdictText> verdicts =
                result.outcome().verdicts().stream().map(VerdictText::of).toList();
        long failures = verdicts.stream().filter(verdict -> !verdict.passed()).count();
        List<String> linkFailures = result.linkFailures();
        String suite = escape(result.name());
        StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        xml.append("<testsuite name=\"" + suite + "\" tests=\"" + (verdicts.size() + linkFailures.size())
                + "\" failures=\"" + (failures + linkFailures.size()) + "\" errors=\"0\" skipped=\"0\">\n");
        for (String failure : linkFailures) {
            xml.append(
                    "  <testcase classname=\"" + suite + "\" name=\"The peer and the links worked\"><failure message=\""
                            + escape(failure) + "\"/></testcase>\n");
        }
        for (VerdictText verdict : verdicts) {
            xml.append("  <testcase classname=\"" + suite + "\" name=\"" + escape(verdict.title()) + "\">");
            if (!verdict.passed()) {
                xml.append("<failure message=\"" + escape(verdict.subject() + ": " + verdict.comparison()) + "\"/>");
            }
            xml.append("</testcase>\n");
        }
        String events = result.outcome().events().stream()
                .map(event -> VerdictText.seconds(event.time()) + ": " + event.message() + "\n")
                .collect(Collectors.joining());
        return xml.append("  <system-out>" + escape(events) + "</system-out>\n</testsuite>\n")
                .toString();
    }

    /** This also drops the control characters that XML 1.0 cannot hold. */
    private static String escape(String text) {
        return StringEscapeUtils.escapeXml10(text);
    }
}
